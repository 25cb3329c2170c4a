package dev.modelfile.runtime;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.Diagnostic;
import dev.modelfile.Message;
import dev.modelfile.Parameter;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Values to lay over a Modelfile. Each instruction keeps a source that names its file or key, so
 * that an error does too.
 *
 * @param lines for each value that it touches, its new instructions; none unset it
 * @param diagnostics the mistakes that were found while reading it
 */
record Profile(Map<ValueName, List<Instruction>> lines, List<Diagnostic> diagnostics) {
  /**
   * A list's element, as properties and the environment number it: {@code stop[0]}, {@code STOP_0}
   * or {@code messages[0].role}.
   */
  private static final Pattern ELEMENT =
      Pattern.compile(
          "(?i)(stop|capability|messages)[\\[._](\\d{1,6})]?(?:[._]{0,2}(role|content))?_?");

  /**
   * Takes the instructions of a partial Modelfile.
   *
   * @param folder where its relative paths start, if that is not where the Modelfile's do
   */
  static Profile of(Analysis partial, @Nullable Path folder) {
    Map<ValueName, List<Instruction>> lines = new LinkedHashMap<>();
    for (Instruction line : partial.instructions()) {
      if (line.keyword() != Keyword.COMMENT) {
        lines
            .computeIfAbsent(ValueName.of(line), unused -> new ArrayList<>())
            .add(folder == null ? line : anchored(line, folder));
      }
    }
    return new Profile(lines, partial.diagnostics().inOrder());
  }

  private static Instruction anchored(Instruction line, Path folder) {
    String path = line.value();
    boolean isFile =
        line.keyword().isPath()
            && !line.isEmpty()
            && !path.contains(" #")
            && (line.keyword() != Keyword.FROM
                || ModelNames.looksLikePath(path)
                || ModelNames.find(path, folder).isPresent());
    Path resolved = isFile ? ModelNames.resolve(path, folder).orElse(null) : null;
    return resolved == null
        ? line
        : Instruction.of(line.source().name(), line.keyword(), "", resolved.normalize().toString());
  }

  /** Takes the entries whose keys start with a prefix. */
  static Profile of(Map<?, ?> entries, String prefix) {
    Profile profile = new Profile(new LinkedHashMap<>(), new ArrayList<>());
    Map<ValueName, Map<Integer, Element>> numbered = new LinkedHashMap<>();
    for (Map.Entry<String, @Nullable Object> entry : sorted(entries).entrySet()) {
      String key = entry.getKey();
      String name = withoutPrefix(key, prefix);
      if (name == null) {
        continue;
      }
      Matcher element = ELEMENT.matcher(name);
      if (element.matches()) {
        numbered
            .computeIfAbsent(ValueName.of(element.group(1)), unused -> new TreeMap<>())
            .computeIfAbsent(
                Integer.valueOf(element.group(2)), unused -> new Element(key, new HashMap<>()))
            .parts()
            .put(
                requireNonNullElse(element.group(3), "").toLowerCase(Locale.ROOT),
                entry.getValue());
      } else {
        profile.add(key, ValueName.of(name), entry.getValue());
      }
    }
    for (Map.Entry<ValueName, Map<Integer, Element>> list : numbered.entrySet()) {
      for (Element element : list.getValue().values()) {
        profile.add(
            element.key(),
            list.getKey(),
            element.parts().containsKey("") ? element.parts().get("") : element.parts());
      }
    }
    return profile;
  }

  /**
   * One element of a numbered list: a value under the empty name, or a message's role and content.
   */
  private record Element(String key, Map<String, @Nullable Object> parts) {}

  /** Sorts the entries, so that the result does not depend on the kind of map. */
  private static Map<String, @Nullable Object> sorted(Map<?, ?> entries) {
    Map<String, @Nullable Object> sorted = new TreeMap<>();
    if (entries instanceof Properties properties) {
      // A Properties keeps its defaults out of its entries.
      for (String key : properties.stringPropertyNames()) {
        sorted.put(key, properties.getProperty(key));
      }
    }
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      sorted.put(String.valueOf(entry.getKey()), entry.getValue());
    }
    return sorted;
  }

  /**
   * Returns the rest of a key, or null if it lacks the prefix. Letter case and the choice of
   * separator do not matter.
   */
  private static @Nullable String withoutPrefix(String key, String prefix) {
    String start = prefix.replaceAll("[-.]", "_").replaceFirst("_$", "") + "_";
    if (prefix.isEmpty()) {
      return key;
    }
    return key.replaceAll("[-.]", "_").regionMatches(true, 0, start, 0, start.length())
        ? key.substring(start.length())
        : null;
  }

  private void add(String key, ValueName name, @Nullable Object value) {
    // Null unsets a value, but under a misspelt key it must still draw the error.
    Object given = value == null && !name.isKnown() ? "" : value;
    List<Instruction> added = lines.computeIfAbsent(name, unused -> new ArrayList<>());
    Collection<?> values =
        given instanceof Collection<?> all
            ? all
            : given instanceof Object[] all ? Arrays.asList(all) : Collections.singleton(given);
    for (Object each : values) {
      if (each == null) {
        continue;
      }
      Instruction line =
          name.keyword() == Keyword.MESSAGE
              ? message(key, each)
              : Instruction.of(key, name.keyword(), name.parameter(), spell(name, each));
      if (line == null) {
        diagnostics.add(
            Diagnostics.error(
                Code.MISSING_VALUE,
                Source.exact(key, "").span(0, 0),
                "a message needs a role and a content",
                "Set both, as in messages[0].role and messages[0].content."));
      } else {
        added.add(line);
      }
    }
  }

  /**
   * A properties file keeps the blanks at the end of a line, which no one means as part of a number
   * or a name.
   */
  private static String spell(ValueName name, Object value) {
    boolean isText = name.keyword().isProse() || name.parameter().equals(Parameter.STOP.name());
    return isText ? Instruction.spell(value) : Instruction.spell(value).strip();
  }

  /** Returns null unless the value has a role and a content. */
  private static @Nullable Instruction message(String key, Object value) {
    if (value instanceof Message message) {
      return Instruction.of(key, Keyword.MESSAGE, message.role().id(), message.content());
    }
    if (value instanceof Map<?, ?> map
        && map.get("role") instanceof String role
        && !role.isBlank()
        && map.get("content") != null) {
      return Instruction.of(
          key,
          Keyword.MESSAGE,
          role.strip().toLowerCase(Locale.ROOT),
          String.valueOf(map.get("content")));
    }
    return null;
  }
}
