/** How to read a Modelfile, and what to judge it against. */
@NullMarked
package dev.modelfile.runtime.internal.shared.options;

import org.jspecify.annotations.NullMarked;
