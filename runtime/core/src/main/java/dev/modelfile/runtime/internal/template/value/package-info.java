/** The data that Ollama gives a template, with Go's types, and how Go prints it. */
@NullMarked
package dev.modelfile.runtime.internal.template.value;

import org.jspecify.annotations.NullMarked;
