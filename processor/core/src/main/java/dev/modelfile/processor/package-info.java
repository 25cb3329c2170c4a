/** Runs the rounds: annotations are read, then held to their contract, then written out. */
@NullMarked
package dev.modelfile.processor;

import org.jspecify.annotations.NullMarked;
