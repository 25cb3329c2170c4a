/** Turns annotations and the resources that they name into checked models. */
@NullMarked
package dev.modelfile.processor.read;

import org.jspecify.annotations.NullMarked;
