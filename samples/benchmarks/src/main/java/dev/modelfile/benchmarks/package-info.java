/** Measures each speed target beside its baseline. {@code docs/performance.md} has the command. */
@NullMarked
package dev.modelfile.benchmarks;

import org.jspecify.annotations.NullMarked;
