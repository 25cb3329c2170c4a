/** What Ollama makes of a Modelfile, its base and its own version. */
@NullMarked
package dev.modelfile.runtime.internal.shared.model;

import org.jspecify.annotations.NullMarked;
