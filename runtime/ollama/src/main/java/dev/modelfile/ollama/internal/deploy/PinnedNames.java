package dev.modelfile.ollama.internal.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.ollama.internal.wire.ServerModel;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.files.Sha256;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Makes a name from a model's content. Servers hold these names, so the same content must give the
 * same name in every release; {@code docs/deploying.md} states the format.
 */
final class PinnedNames {
  private static final String MARK = "mf-";
  private static final int DIGITS = 12;
  private static final int LONGEST_TAG = 80;
  private static final Pattern ANY = Pattern.compile("(?i).*:([^:/]*-)?mf-\\p{XDigit}{12}");
  private static final List<String> TEXTS =
      List.of("parser", "renderer", "requires", "system", "template");

  private final StringBuilder content = new StringBuilder();

  private PinnedNames() {}

  /**
   * Returns a spec's pinned name.
   *
   * @param baseDigest empty if it is made from files, or the server lists no digest for its base
   * @param files the digests of its local files, by instruction
   */
  static String of(String name, ModelSpec spec, String baseDigest, Map<String, Set<String>> files) {
    PinnedNames pin = new PinnedNames();
    if (!files.containsKey("from")) {
      pin.add(
          "base",
          baseDigest.isEmpty()
              ? ModelNames.key(spec.from())
              : baseDigest.replaceFirst("^sha256:", ""));
    }
    for (String instruction : ServerModel.LAYERS) {
      files.getOrDefault(instruction, Set.of()).forEach(digest -> pin.add(instruction, digest));
    }
    pin.addValues(spec);
    return prefixOf(name) + Sha256.hex(pin.content.toString().getBytes(UTF_8)).substring(0, DIGITS);
  }

  private void addValues(ModelSpec spec) {
    Map<String, Object> values = spec.toMap();
    for (String instruction : TEXTS) {
      addUnlessEmpty(instruction, (String) values.getOrDefault(instruction, ""));
    }
    spec.licenses().forEach(license -> addUnlessEmpty("license", license));
    for (Map.Entry<String, Object> parameter : new TreeMap<>(spec.parameters()).entrySet()) {
      for (Object value :
          parameter.getValue() instanceof List<?> stops ? stops : List.of(parameter.getValue())) {
        // JDKs differ in how they spell a float, but not in its bits. Adding 0 turns -0 into 0.
        add(
            "parameter " + parameter.getKey(),
            value instanceof Double number
                ? HexFormat.of().toHexDigits(Float.floatToIntBits(number.floatValue() + 0f))
                : value.toString());
      }
    }
    spec.messages().forEach(message -> add("message " + message.role().id(), message.content()));
    new TreeSet<>(spec.declaredCapabilities()).forEach(capability -> add("capability", capability));
  }

  private void addUnlessEmpty(String label, String text) {
    if (!text.isEmpty()) {
      add(label, text);
    }
  }

  private void add(String label, String text) {
    content
        .append(label)
        .append(' ')
        .append(Characters.utf8Length(text))
        .append('\n')
        .append(text)
        .append('\n');
  }

  /** Returns what each pinned name of a model starts with. */
  private static String prefixOf(String name) {
    int colon = name.indexOf(':', name.lastIndexOf('/') + 1);
    String tag = colon < 0 ? "latest" : name.substring(colon + 1);
    String model = colon < 0 ? name : name.substring(0, colon);
    int room = LONGEST_TAG - "-".length() - MARK.length() - DIGITS;
    if (tag.length() > room) {
      tag =
          tag.substring(0, room - DIGITS)
              + Sha256.hex(tag.toLowerCase(Locale.ROOT).getBytes(UTF_8)).substring(0, DIGITS);
    }
    return model + ":" + (tag.equalsIgnoreCase("latest") ? "" : tag + "-") + MARK;
  }

  /** Whether a name is a pinned one of this model, and not of another tag of it. */
  static boolean isOf(String model, String name) {
    return isPinned(name)
        && ModelNames.areSame(name.substring(0, name.length() - DIGITS), prefixOf(model));
  }

  static boolean isPinned(String name) {
    return ANY.matcher(name).matches();
  }
}
