/** The only internal package that the other modules of this library may use. */
@NullMarked
package dev.modelfile.runtime.internal.bridge;

import org.jspecify.annotations.NullMarked;
