package dev.modelfile.runtime.internal.shared.project;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Target;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code modelfile.properties} says. Its mistakes are reported with each Modelfile that it
 * counts for.
 */
public final class Settings {
  public static final String FILE_NAME = "modelfile.properties";

  static final Settings NONE = new Settings();

  private static final List<String> KEYS =
      List.of("ollama", "dialect", "suppress", "exclude", "lock");

  private final Diagnostics findings = new Diagnostics(Dialect.STRICT, Set.of());
  private final List<String> suppressed = new ArrayList<>();
  private final List<PathPattern> excluded = new ArrayList<>();
  private @Nullable OllamaVersion ollama;
  private @Nullable Dialect dialect;
  private boolean requiresLock;

  private Settings() {}

  /** Reads Java's properties format, without its escapes, and keeps each word's place. */
  static Settings read(Path file, byte[] content) {
    Settings settings = new Settings();
    Source source = Decoder.decode(FileNames.shown(file), content);
    Matcher entry =
        Pattern.compile("(?m)^\\h*+([^#!=:\\s][^=:\\s]*+)\\h*+[=:]?+((?:\\\\\\h*+\\n|[^\\r\\n])*+)")
            .matcher(source.text());
    while (entry.find()) {
      List<Span> values = new ArrayList<>();
      Matcher item =
          Pattern.compile("[^,\\s\\\\](?:[^,\\r\\n]*[^,\\s\\\\])?")
              .matcher(source.text())
              .region(entry.start(2), entry.end(2));
      while (item.find()) {
        values.add(source.span(item.start(), item.end()));
      }
      settings.set(
          source.span(entry.start(1), entry.end(1)), values, requireNonNull(file.getParent()));
    }
    return settings;
  }

  private void set(Span key, List<Span> values, Path folder) {
    if (!KEYS.contains(key.text())) {
      String nearest =
          Spelling.nearest(key.text().replaceFirst("^modelfile\\.", ""), KEYS).orElse(null);
      // A file of this name may be older than these settings, and hold something else.
      findings.report(
          nearest == null ? Severity.WARNING : Severity.ERROR,
          Code.INVALID_SETTING,
          key,
          "unknown setting " + Characters.quoted(key.text()),
          nearest == null
              ? "The settings are " + String.join(", ", KEYS) + "."
              : "Did you mean " + nearest + "?");
      return;
    }
    boolean isList = key.text().equals("suppress") || key.text().equals("exclude");
    List<Span> items =
        isList || values.isEmpty()
            ? values
            : List.of(
                key.source().span(values.get(0).start(), values.get(values.size() - 1).end()));
    for (Span value : items) {
      try {
        set(key.text(), value.text(), folder);
      } catch (IllegalArgumentException wrong) {
        findings.report(
            Severity.ERROR,
            Code.INVALID_SETTING,
            value,
            String.valueOf(wrong.getMessage()),
            "Correct it, or remove it.");
      }
    }
  }

  private void set(String key, String value, Path folder) {
    switch (key) {
      case "ollama" -> ollama = OllamaVersion.ofTyped(value);
      case "dialect" ->
          dialect =
              oneOf(value, "strict", "ollama").equals("strict") ? Dialect.STRICT : Dialect.OLLAMA;
      case "lock" -> requiresLock = oneOf(value, "required", "optional").equals("required");
      case "suppress" ->
          Stream.of(value.split("\\s+"))
              .forEach(code -> suppressed.add(Code.toSuppress(code).id()));
      default -> Optional.ofNullable(PathPattern.of(folder, value)).ifPresent(excluded::add);
    }
  }

  private static String oneOf(String value, String first, String second) {
    String choice = value.toLowerCase(Locale.ROOT);
    if (!choice.equals(first) && !choice.equals(second)) {
      throw new IllegalArgumentException(
          "this is "
              + first
              + " or "
              + second
              + ", not "
              + Characters.quoted(value)
              + Spelling.nearest(choice, List.of(first, second))
                  .map(nearest -> "; did you mean " + nearest + "?")
                  .orElse(""));
    }
    return choice;
  }

  /** Returns the options with these settings under them, so that a flag or an attribute wins. */
  Options under(Options chosen) {
    Target target = requiresLock ? chosen.target().requiringLock() : chosen.target();
    Options options =
        chosen
            .suppressing(suppressed)
            .withSettingsFindings(findings)
            .withTarget(
                target.chosen() == null && ollama != null
                    ? target.withVersion(ollama.toString())
                    : target);
    return options.dialect() == null && dialect != null ? options.withDialect(dialect) : options;
  }

  List<PathPattern> excluded() {
    return excluded;
  }

  public List<Diagnostic> findings() {
    return findings.inOrder();
  }
}
