/** The checks as the annotation processor runs them. */
@NullMarked
package dev.modelfile.runtime.internal.shared.compile;

import org.jspecify.annotations.NullMarked;
