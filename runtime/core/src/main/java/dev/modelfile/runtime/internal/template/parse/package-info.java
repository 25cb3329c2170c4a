/** A template's text to a tree in which every field, function and variable is resolved. */
@NullMarked
package dev.modelfile.runtime.internal.template.parse;

import org.jspecify.annotations.NullMarked;
