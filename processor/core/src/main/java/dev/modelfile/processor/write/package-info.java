/** Writes the generated class. */
@NullMarked
package dev.modelfile.processor.write;

import org.jspecify.annotations.NullMarked;
