package dev.modelfile.runtime.internal.template.value;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A field of one of Ollama's types.
 *
 * @param jsonKey its name in JSON, with the quotes and the colon
 * @param optional whether JSON leaves it out when it is empty
 */
public record Member(String name, Type type, String jsonKey, boolean optional) {
  private static final Map<Type, List<Member>> BY_OWNER = new EnumMap<>(Type.class);

  static {
    BY_OWNER.put(
        Type.REQUEST,
        List.of(
            plain("System", Type.STRING),
            plain("Prompt", Type.STRING),
            plain("Response", Type.STRING),
            plain("Suffix", Type.STRING),
            plain("Messages", Type.MESSAGES),
            plain("Tools", Type.TOOLS),
            plain("Think", Type.BOOL),
            plain("ThinkLevel", Type.STRING),
            plain("IsThinkSet", Type.BOOL)));
    BY_OWNER.put(
        Type.MESSAGE,
        List.of(
            plain("Role", Type.STRING),
            plain("Content", Type.STRING),
            plain("Thinking", Type.STRING),
            plain("Images", Type.LIST),
            plain("ToolCalls", Type.TOOL_CALLS),
            plain("ToolName", Type.STRING),
            plain("ToolCallID", Type.STRING)));
    BY_OWNER.put(
        Type.TOOL_CALL, List.of(plain("ID", Type.STRING), plain("Function", Type.CALLED_FUNCTION)));
    BY_OWNER.put(
        Type.CALLED_FUNCTION,
        List.of(
            plain("Index", Type.INT),
            plain("Name", Type.STRING),
            plain("Arguments", Type.ARGUMENTS)));
    BY_OWNER.put(
        Type.TOOL,
        List.of(
            always("Type", Type.STRING),
            ifSet("Items", Type.ANY),
            always("Function", Type.FUNCTION)));
    BY_OWNER.put(Type.STRUCT_TOOL, of(Type.TOOL));
    BY_OWNER.put(
        Type.FUNCTION,
        List.of(
            always("Name", Type.STRING),
            always("Description", Type.STRING),
            always("Parameters", Type.PARAMETERS)));
    BY_OWNER.put(
        Type.PARAMETERS,
        List.of(
            always("Type", Type.STRING),
            new Member("Defs", Type.ANY, key("$defs"), true),
            ifSet("Items", Type.ANY),
            ifSet("Required", Type.STRINGS),
            always("Properties", Type.PROPERTIES)));
    BY_OWNER.put(
        Type.PROPERTY,
        List.of(
            ifSet("AnyOf", Type.PROPERTY_LIST),
            ifSet("Type", Type.PROPERTY_TYPE),
            ifSet("Items", Type.ANY),
            ifSet("Description", Type.STRING),
            ifSet("Enum", Type.LIST),
            ifSet("Properties", Type.NESTED_PROPERTIES),
            ifSet("Required", Type.STRINGS)));
  }

  /** Returns a struct's fields in Go's order, or the names that a request can have. */
  public static List<Member> of(Type owner) {
    return BY_OWNER.getOrDefault(owner, List.of());
  }

  private static Member plain(String name, Type type) {
    return new Member(name, type, key(name), false);
  }

  private static Member always(String name, Type type) {
    return new Member(name, type, key(lowerFirst(name)), false);
  }

  private static Member ifSet(String name, Type type) {
    return new Member(name, type, key(lowerFirst(name)), true);
  }

  private static String key(String name) {
    return "\"" + name + "\":";
  }

  private static String lowerFirst(String name) {
    return Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }
}
