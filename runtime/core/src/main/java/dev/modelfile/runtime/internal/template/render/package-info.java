/** Runs a parsed template on a chat, in the mode that Ollama would choose. */
@NullMarked
package dev.modelfile.runtime.internal.template.render;

import org.jspecify.annotations.NullMarked;
