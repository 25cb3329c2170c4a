/** The functions that a template can call, each with the types that it takes and gives. */
@NullMarked
package dev.modelfile.runtime.internal.template.function;

import org.jspecify.annotations.NullMarked;
