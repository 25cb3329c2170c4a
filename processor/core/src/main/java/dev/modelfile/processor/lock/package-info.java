/**
 * Finds the bases that a project names, for {@code modelfile lock} and {@code mvn modelfile:lock}.
 */
@NullMarked
package dev.modelfile.processor.lock;

import org.jspecify.annotations.NullMarked;
