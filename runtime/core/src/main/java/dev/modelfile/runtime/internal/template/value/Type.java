package dev.modelfile.runtime.internal.template.value;

/** The Go types that a template can meet. Rendering and type checking both go by this table. */
public enum Type {
  /** Known only at run time. */
  ANY("any value", Shape.SCALAR),
  NOTHING("nothing", Shape.SCALAR),
  BOOL("a boolean", Shape.SCALAR),
  INT("an integer", Shape.SCALAR),
  BYTE("a byte", Shape.SCALAR),
  FLOAT("a float", Shape.SCALAR),
  COMPLEX("a complex number", Shape.SCALAR),
  STRING("text", Shape.SCALAR),

  REQUEST("the request", Shape.MAP),
  LIST("a list", Shape.LIST),
  OBJECT("a map", Shape.MAP),
  STRINGS("a list of text", Shape.LIST),

  MESSAGE("a message", Shape.STRUCT),
  MESSAGES("a list of messages", Shape.LIST),
  TOOL_CALL("a tool call", Shape.STRUCT),
  TOOL_CALLS("a list of tool calls", Shape.LIST),
  CALLED_FUNCTION("a tool call's function", Shape.STRUCT),
  ARGUMENTS("a map of arguments", Shape.MAP),

  TOOL("a tool", Shape.STRUCT),
  /** A tool on the servers where it has no {@code String} method. */
  STRUCT_TOOL("a tool", Shape.STRUCT),
  TOOLS("a list of tools", Shape.LIST),
  FUNCTION("a tool's function", Shape.STRUCT),
  PARAMETERS("a function's parameters", Shape.STRUCT),
  PROPERTY("a property", Shape.STRUCT),
  PROPERTIES("a map of properties", Shape.MAP),
  PROPERTY_LIST("a list of properties", Shape.LIST),
  PROPERTY_TYPE("a list of type names", Shape.LIST),
  NESTED_PROPERTIES("a property's own properties", Shape.OPAQUE),
  PROPERTY_MAP("a map of properties", Shape.MAP),
  PROPERTY_ITERATOR("an iterator over properties", Shape.ITERATOR);

  /** What can be done with a value of a type. */
  public enum Shape {
    SCALAR,
    LIST,
    MAP,
    STRUCT,
    OPAQUE,
    ITERATOR
  }

  private final String noun;
  private final Shape shape;

  Type(String noun, Shape shape) {
    this.noun = noun;
    this.shape = shape;
  }

  public static Type of(Object value) {
    if (value instanceof String) {
      return STRING;
    } else if (value instanceof Seq list) {
      return list.type();
    } else if (value instanceof Long) {
      return INT;
    } else if (value instanceof Struct struct) {
      return struct.type();
    } else if (value instanceof Dict map) {
      return map.type();
    } else if (value instanceof Boolean) {
      return BOOL;
    } else if (value instanceof Double) {
      return FLOAT;
    } else if (value instanceof Short) {
      return BYTE;
    }
    return value instanceof Complex ? COMPLEX : NOTHING;
  }

  /** Names it for a message. */
  public String noun() {
    return noun;
  }

  public Shape shape() {
    return shape;
  }

  public boolean isInteger() {
    return this == INT || this == BYTE;
  }

  /** Returns what indexing or ranging gives. */
  public Type element() {
    return switch (this) {
      case STRING -> BYTE;
      case INT, BYTE -> this;
      case STRINGS, PROPERTY_TYPE -> STRING;
      case MESSAGES -> MESSAGE;
      case TOOL_CALLS -> TOOL_CALL;
      case TOOLS -> TOOL;
      case PROPERTIES, PROPERTY_LIST, PROPERTY_MAP, PROPERTY_ITERATOR -> PROPERTY;
      default -> ANY;
    };
  }

  /** Whether it has a {@code String} method, which printing calls. */
  public boolean printsItself() {
    return this == TOOLS
        || this == TOOL
        || this == ARGUMENTS
        || this == PROPERTIES
        || this == PROPERTY_TYPE;
  }

  /**
   * Whether it prints in Go's own notation, such as <code>{get_weather &lt;nil&gt; [city]}</code>,
   * which no model has learnt.
   */
  public boolean printsAsStruct() {
    Type printed = shape == Shape.LIST || this == PROPERTY_MAP ? element() : this;
    return !printsItself() && printed.shape == Shape.STRUCT;
  }

  /** Fails if {@code range} cannot go over it. */
  public void requireRangeable(boolean twoVariables) {
    if (isInteger() && twoVariables) {
      throw new TemplateError("range over an integer sets only one variable", "Remove the other.");
    }
    boolean rangeable =
        shape == Shape.LIST
            || shape == Shape.MAP
            || shape == Shape.ITERATOR
            || isInteger()
            || this == ANY
            || this == NOTHING;
    if (!rangeable) {
      throw new TemplateError(
          "range cannot go over " + noun,
          shape == Shape.OPAQUE
              ? "Range over its .All or .ToMap."
              : "Give it a list, a map or an integer, or use 'with' for one value.");
    }
  }

  /** Fails if Ollama would print a memory address for it, which no one can reproduce. */
  public void requirePrintable() {
    if (this == MESSAGES || shape == Shape.OPAQUE || shape == Shape.ITERATOR) {
      throw new TemplateError(
          "Ollama prints " + noun + " as memory addresses", "Range over it, or pass it to json.");
    }
  }
}
