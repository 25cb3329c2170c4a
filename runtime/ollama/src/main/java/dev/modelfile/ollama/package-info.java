/** Ollama's HTTP API and JSON. Start at {@link dev.modelfile.ollama.OllamaClient}. */
@NullMarked
package dev.modelfile.ollama;

import org.jspecify.annotations.NullMarked;
