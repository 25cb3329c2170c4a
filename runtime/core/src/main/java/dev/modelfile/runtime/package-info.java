/**
 * Reads, checks, builds and writes Modelfiles, and renders their prompts. Start at {@link
 * dev.modelfile.runtime.Modelfiles}. Every type is immutable and thread-safe, builders aside.
 */
@NullMarked
package dev.modelfile.runtime;

import org.jspecify.annotations.NullMarked;
