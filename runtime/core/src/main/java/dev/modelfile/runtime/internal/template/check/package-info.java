/** Finds a template's mistakes: by its types in every branch, and by what it really prints. */
@NullMarked
package dev.modelfile.runtime.internal.template.check;

import org.jspecify.annotations.NullMarked;
