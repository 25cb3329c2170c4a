/** Ollama's routes, and the JSON that goes to and from them. */
@NullMarked
package dev.modelfile.ollama.internal.wire;

import org.jspecify.annotations.NullMarked;
