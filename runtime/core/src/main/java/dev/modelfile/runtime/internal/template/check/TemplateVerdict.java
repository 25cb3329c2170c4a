package dev.modelfile.runtime.internal.template.check;

import java.util.Set;

/**
 * What the type checks found that bears on the prompts which a template makes.
 *
 * @param hasFaults whether an action would fail or print no value, if it were run
 * @param unknownUses the names that it prints or passes on, and that Ollama never sets
 * @param unknownTests the names that it only tests and that Ollama never sets, such as {@code
 *     First}
 * @param unavailable the names that it was reported for printing where they are never set
 */
public record TemplateVerdict(
    boolean isJinja,
    boolean hasFaults,
    Set<String> unknownUses,
    Set<String> unknownTests,
    Set<String> unavailable) {
  public static final TemplateVerdict SOUND =
      new TemplateVerdict(false, false, Set.of(), Set.of(), Set.of());
  static final TemplateVerdict JINJA =
      new TemplateVerdict(true, true, Set.of(), Set.of(), Set.of());
}
