package dev.modelfile.runtime.internal.bridge;

import dev.modelfile.runtime.internal.text.Characters;
import dev.modelfile.runtime.internal.text.Decimal;
import dev.modelfile.runtime.internal.text.Decoder;
import dev.modelfile.runtime.internal.text.FileErrors;
import dev.modelfile.runtime.internal.text.Limits;
import dev.modelfile.runtime.internal.text.Source;
import dev.modelfile.runtime.internal.text.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;

/** The runtime's ways with text, for the other modules. */
public final class Text {
  /** The most that a Modelfile may have. */
  public static final int MODELFILE_BYTES = Limits.MODELFILE_BYTES;

  private Text() {}

  /** Spells out whatever a terminal would obey or hide, line breaks included. */
  public static String visible(String text) {
    return Characters.visible(text);
  }

  /** Quotes the start of a user's text for a message. */
  public static String quoted(String text) {
    return Characters.quoted(text);
  }

  /** Returns the closest candidate, if it is close enough to be a slip. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    return Spelling.nearest(name, candidates);
  }

  /** Returns an exception that says in plain words why a file could not be read. */
  public static UncheckedIOException cannotRead(Path path, IOException cause) {
    return FileErrors.cannotRead(path, cause);
  }

  /** Spells a double as Java, Go and a Modelfile all read it, the same on every JDK. */
  public static String literal(double value) {
    return Decimal.literal(value);
  }

  /**
   * Decodes UTF-8, or UTF-16 after a byte order mark, with LF for CRLF.
   *
   * @throws IllegalArgumentException naming the file, if it is neither
   */
  public static String decode(String name, byte[] bytes) {
    Source source = Decoder.decode(name, bytes);
    Optional<Source.BadBytes> bad = source.badBytes();
    if (bad.isPresent()) {
      throw new IllegalArgumentException(
          name + " is " + bad.get().diagnosis() + ". Save it as UTF-8.");
    }
    return source.text();
  }
}
