package dev.modelfile.ollama;

import dev.modelfile.ollama.internal.deploy.Drift;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One way in which a server's model is not what a spec describes. */
public final class Difference {
  private static final int CONTEXT = 30;

  private final Drift.Change change;

  Difference(Drift.Change change) {
    this.change = change;
  }

  /**
   * Returns what differs: an instruction in lower case, a parameter, {@code messages}, or {@code
   * model} if the server has none of that name.
   */
  public String name() {
    return change.name();
  }

  /** Returns the value that creating the model now would give, if it would have one. */
  public Optional<String> expected() {
    return Optional.ofNullable(change.expected());
  }

  /** Returns the value on the server, if it has one. */
  public Optional<String> actual() {
    return Optional.ofNullable(change.actual());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Difference that && change.equals(that.change);
  }

  @Override
  public int hashCode() {
    return change.hashCode();
  }

  /** Describes it on one line, showing long values from near where they part. */
  @Override
  public String toString() {
    String expected = change.expected();
    String actual = change.actual();
    int parting =
        expected == null || actual == null
            ? 0
            : Arrays.mismatch(expected.toCharArray(), actual.toCharArray());
    int from = parting > 2 * CONTEXT ? parting - CONTEXT : 0;
    return Characters.visible(
        name()
            + ": expected "
            + show(expected, from)
            + ", but the server has "
            + show(actual, from));
  }

  private static String show(@Nullable String value, int from) {
    return value == null
        ? "none"
        : Characters.quoted(from > 0 ? "..." + value.substring(from) : value);
  }
}
