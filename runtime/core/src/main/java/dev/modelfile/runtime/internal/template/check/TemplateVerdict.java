package dev.modelfile.runtime.internal.template.check;

import java.util.Set;

/**
 * What the type checks found that bears on the prompts which a template makes.
 *
 * @param isBroken whether a reported mistake may be why a prompt is wrong, so that no more should
 *     be said
 * @param unknownTests the names that it only tests and that Ollama never sets, such as {@code
 *     First}
 * @param unavailable the names that it was reported for printing where they are never set
 */
public record TemplateVerdict(boolean isBroken, Set<String> unknownTests, Set<String> unavailable) {
  public static final TemplateVerdict SOUND = new TemplateVerdict(false, Set.of(), Set.of());
  static final TemplateVerdict BROKEN = new TemplateVerdict(true, Set.of(), Set.of());
}
