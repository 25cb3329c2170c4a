/** Finds Modelfiles and the lock. */
@NullMarked
package dev.modelfile.processor.find;

import org.jspecify.annotations.NullMarked;
