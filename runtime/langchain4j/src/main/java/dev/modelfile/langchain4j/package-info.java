/** A spec as a LangChain4j model. See {@link dev.modelfile.langchain4j.LangChain4jAdapter}. */
@NullMarked
package dev.modelfile.langchain4j;

import org.jspecify.annotations.NullMarked;
