package dev.modelfile;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A function that the model may call, with a JSON schema for its arguments.
 *
 * <pre>{@code
 * Tool weather = Tool.builder("weather")
 *     .description("The weather now")
 *     .property("city", "string", "Such as Oslo")
 *     .property("unit", Map.of("type", "string", "enum", List.of("celsius", "fahrenheit")))
 *     .required("city")
 *     .build();
 * }</pre>
 */
public final class Tool {
  private final String type;
  private final String name;
  private final String description;
  private final Map<String, @Nullable Object> schema;

  private Tool(Builder builder) {
    this.type = builder.type;
    this.name = builder.name;
    this.description = builder.description;
    this.schema = JsonValues.copyOf(builder.schema());
  }

  /** Starts a tool that takes no arguments. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns the kind of tool, which is {@code function} unless it was set. */
  public String type() {
    return type;
  }

  /** Returns the name that the model calls it by. */
  public String name() {
    return name;
  }

  /** Returns what it does, or empty text. */
  public String description() {
    return description;
  }

  /** Returns the JSON schema of its arguments. Every number is a {@code Double}. */
  public Map<String, @Nullable Object> schema() {
    return schema;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tool that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  private List<Object> fields() {
    return List.of(type, name, description, schema);
  }

  @Override
  public String toString() {
    return name + schema;
  }

  /** Builds a {@link Tool}. */
  public static final class Builder {
    private final String name;
    private final Map<Object, @Nullable Object> properties = new LinkedHashMap<>();
    private final Set<@Nullable Object> required = new LinkedHashSet<>();
    private String type = "function";
    private String description = "";
    private Map<String, @Nullable Object> base = Map.of("type", "object", "properties", Map.of());

    private Builder(String name) {
      this.name = requireNonNull(name, "name");
    }

    /** Sets the kind of tool. */
    public Builder type(String type) {
      this.type = requireNonNull(type, "type");
      return this;
    }

    /** Tells the model what the tool does. */
    public Builder description(String description) {
      this.description = requireNonNull(description, "description");
      return this;
    }

    /** Adds an argument of a JSON type, such as {@code string} or {@code integer}. */
    public Builder property(String name, String type, String description) {
      return property(name, Map.of("type", type, "description", description));
    }

    /** Adds an argument with its own JSON schema. */
    public Builder property(String name, Map<String, ? extends @Nullable Object> schema) {
      properties.put(requireNonNull(name, "name"), JsonValues.copyOf(schema));
      return this;
    }

    /** Marks arguments that every call must have. */
    public Builder required(String... names) {
      required.addAll(List.of(names));
      return this;
    }

    /** Sets the whole JSON schema, which {@code property} and {@code required} add to. */
    public Builder schema(Map<String, ? extends @Nullable Object> schema) {
      base = JsonValues.copyOf(schema);
      return this;
    }

    private Map<String, @Nullable Object> schema() {
      Map<String, @Nullable Object> schema = new LinkedHashMap<>(base);
      if (!properties.isEmpty()) {
        Map<Object, @Nullable Object> all = new LinkedHashMap<>();
        if (base.get("properties") instanceof Map<?, ?> given) {
          all.putAll(given);
        }
        all.putAll(properties);
        schema.put("properties", all);
      }
      if (!required.isEmpty()) {
        Set<@Nullable Object> all = new LinkedHashSet<>();
        if (base.get("required") instanceof List<?> given) {
          all.addAll(given);
        }
        all.addAll(required);
        schema.put("required", all);
      }
      return schema;
    }

    /** Returns the tool. */
    public Tool build() {
      return new Tool(this);
    }
  }
}
