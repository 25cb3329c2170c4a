/** The text of {@code ollama.lock}. {@code docs/lock.md} describes the format. */
@NullMarked
package dev.modelfile.runtime.internal.shared.lock;

import org.jspecify.annotations.NullMarked;
