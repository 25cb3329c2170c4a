/** The chat rules' work on Ollama's requests and replies. Nothing here knows a framework. */
@NullMarked
package dev.modelfile.ollama.internal.chat;

import org.jspecify.annotations.NullMarked;
