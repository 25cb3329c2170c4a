/** Bytes to text, positions in it, and the characters and numbers that it is made of. */
@NullMarked
package dev.modelfile.runtime.internal.shared.text;

import org.jspecify.annotations.NullMarked;
