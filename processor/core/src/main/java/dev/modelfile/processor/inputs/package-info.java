/** Where a build keeps its files, and what a compile read of them. The Maven plugin shares it. */
@NullMarked
package dev.modelfile.processor.inputs;

import org.jspecify.annotations.NullMarked;
