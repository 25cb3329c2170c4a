/** Lets our other modules see inside the public types, which users cannot. */
@NullMarked
package dev.modelfile.runtime.internal.shared.spec;

import org.jspecify.annotations.NullMarked;
