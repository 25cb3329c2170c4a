/** Text to instructions with positions, and back. */
@NullMarked
package dev.modelfile.runtime.internal.syntax;

import org.jspecify.annotations.NullMarked;
