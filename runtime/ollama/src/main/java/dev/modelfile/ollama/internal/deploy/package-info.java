/** Compares a spec with a server's model, and puts it there. */
@NullMarked
package dev.modelfile.ollama.internal.deploy;

import org.jspecify.annotations.NullMarked;
