/** The version check. Released modules look for it under this name, so it cannot move. */
@NullMarked
package dev.modelfile.runtime.internal.bridge;

import org.jspecify.annotations.NullMarked;
