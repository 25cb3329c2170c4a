/** The one set of checks: instructions in, and a model or its errors out. */
@NullMarked
package dev.modelfile.runtime.internal.check;

import org.jspecify.annotations.NullMarked;
