/** Reaches a server: its address, a proxy, and one request with its reply. */
@NullMarked
package dev.modelfile.ollama.internal.http;

import org.jspecify.annotations.NullMarked;
