/** The Maven goal {@code refresh}. */
@NullMarked
package dev.modelfile.maven;

import org.jspecify.annotations.NullMarked;
