package dev.modelfile.runtime.internal.shared.diagnostic;

import dev.modelfile.runtime.internal.shared.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * A code in a comment that silences it.
 *
 * @param written where the code stands
 * @param lines those of the instruction after the comment, or null for the whole file
 */
public record Suppression(Code code, Span written, @Nullable Span lines) {}
