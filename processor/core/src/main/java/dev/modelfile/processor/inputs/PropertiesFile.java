package dev.modelfile.processor.inputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Reads and writes Java's properties format, sorted and without the usual date. */
public final class PropertiesFile {
  private PropertiesFile() {}

  /** Returns no entries for a file that is absent or damaged, as either calls for a new compile. */
  public static Map<String, String> read(Path file) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    if (Files.isRegularFile(file)) {
      Properties properties = new Properties();
      try (InputStream in = Files.newInputStream(file)) {
        properties.load(in);
      } catch (IllegalArgumentException damaged) {
        return entries;
      }
      for (String key : properties.stringPropertyNames()) {
        entries.put(key, properties.getProperty(key));
      }
    }
    return entries;
  }

  public static void write(Path file, Map<String, String> entries) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.writeString(file, text(entries), ISO_8859_1);
  }

  /** Returns the entries in ASCII. {@link Properties#store} would add a date, and cost 30 ms. */
  public static String text(Map<String, String> entries) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, String> entry : new TreeMap<>(entries).entrySet()) {
      escape(entry.getKey(), text);
      text.append('=');
      escape(entry.getValue(), text);
      text.append('\n');
    }
    return text.toString();
  }

  private static void escape(String plain, StringBuilder text) {
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c < ' ' || c > '~') {
        text.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        text.append(" =:#!\\".indexOf(c) >= 0 ? "\\" : "").append(c);
      }
    }
  }
}
