/** A spec as Spring AI options and messages. See {@link dev.modelfile.springai.SpringAiAdapter}. */
@NullMarked
package dev.modelfile.springai;

import org.jspecify.annotations.NullMarked;
