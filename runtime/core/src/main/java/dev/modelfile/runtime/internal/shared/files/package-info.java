/** Finds Modelfiles, weights and resources by name, and writes a user's file safely. */
@NullMarked
package dev.modelfile.runtime.internal.shared.files;

import org.jspecify.annotations.NullMarked;
