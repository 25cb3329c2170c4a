package dev.modelfile;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model's request to run a {@link Tool}.
 *
 * <pre>{@code
 * ToolCall call = ToolCall.of("weather", Map.of("city", "Oslo")).withId("call-1");
 * }</pre>
 */
public final class ToolCall {
  private final String name;
  private final Map<String, @Nullable Object> arguments;
  private final String id;
  private final int index;

  private ToolCall(String name, Map<String, @Nullable Object> arguments, String id, int index) {
    this.name = requireNonNull(name, "name");
    this.arguments = arguments;
    this.id = requireNonNull(id, "id");
    this.index = index;
  }

  /**
   * Returns a call of the named tool.
   *
   * @param arguments strings, numbers, booleans, nulls, and lists and maps of those
   * @throws IllegalArgumentException if JSON cannot hold an argument
   */
  public static ToolCall of(String name, Map<String, ? extends @Nullable Object> arguments) {
    return new ToolCall(name, JsonValues.copyOf(arguments), "", 0);
  }

  /** Returns a copy with an id that a tool message can refer to. */
  public ToolCall withId(String id) {
    return new ToolCall(name, arguments, id, index);
  }

  /** Returns a copy with its place among the calls of one reply. */
  public ToolCall withIndex(int index) {
    return new ToolCall(name, arguments, id, index);
  }

  /** Returns the name of the tool. */
  public String name() {
    return name;
  }

  /** Returns the arguments. Every number is a {@code Double}, as it is to Ollama. */
  public Map<String, @Nullable Object> arguments() {
    return arguments;
  }

  /** Returns the id, or empty text. */
  public String id() {
    return id;
  }

  /** Returns the index, which is 0 unless it was set. */
  public int index() {
    return index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ToolCall that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  private List<Object> fields() {
    return List.of(name, arguments, id, index);
  }

  @Override
  public String toString() {
    return name + arguments;
  }
}
