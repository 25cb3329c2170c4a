package dev.modelfile.runtime.internal.template.value;

import dev.modelfile.Tool;
import dev.modelfile.ToolCall;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns tools and their calls into Ollama's types, which keep only some of a JSON schema's keys.
 */
public final class ToolValues {

  private static final Field ANY_OF = Field.named("AnyOf");
  private static final Field TYPE = Field.named("Type");
  static final Object EMPTY_PROPERTY = property(Map.of());

  private ToolValues() {}

  static Seq tools(List<Tool> tools, Type toolType) {

    Object[] converted = new Object[tools.size()];
    for (int i = 0; i < converted.length; i++) {
      converted[i] = tool(tools.get(i), toolType);
    }
    return Seq.of(Type.TOOLS, converted);
  }

  static Seq calls(List<ToolCall> calls) {
    return list(Type.TOOL_CALLS, calls, ToolValues::call);
  }

  private static Struct call(ToolCall call) {
    Dict arguments = map(Type.ARGUMENTS, call.arguments(), ToolValues::any);
    return Struct.of(
        Type.TOOL_CALL,
        call.id(),
        Struct.of(Type.CALLED_FUNCTION, (long) call.index(), call.name(), arguments));
  }

  private static Struct tool(Tool tool, Type toolType) {
    Map<?, ?> schema = tool.schema();
    Struct parameters =
        Struct.of(
            Type.PARAMETERS,
            text(schema.get("type")),
            any(schema.get("$defs")),
            any(schema.get("items")),
            listOrNil(Type.STRINGS, schema.get("required"), ToolValues::text),
            properties(Type.PROPERTIES, schema.get("properties")));
    return Struct.of(
        toolType,
        tool.type(),
        Nothing.NIL,
        Struct.of(Type.FUNCTION, tool.name(), tool.description(), parameters));
  }

  private static Struct property(@Nullable Object json) {
    Map<?, ?> schema = json == null ? Map.of() : expect(Map.class, json, "an object");
    Object type = schema.get("type");
    return Struct.of(
        Type.PROPERTY,
        listOrNil(Type.PROPERTY_LIST, schema.get("anyOf"), ToolValues::property),
        type instanceof String
            ? Seq.of(Type.PROPERTY_TYPE, new Object[] {type})
            : listOrNil(Type.PROPERTY_TYPE, type, ToolValues::text),
        any(schema.get("items")),
        text(schema.get("description")),
        listOrNil(Type.LIST, schema.get("enum"), ToolValues::any),
        properties(Type.NESTED_PROPERTIES, schema.get("properties")),
        listOrNil(Type.STRINGS, schema.get("required"), ToolValues::text));
  }

  private static Dict properties(Type type, @Nullable Object json) {
    return json == null
        ? Dict.nil(type)
        : map(type, expect(Map.class, json, "an object"), ToolValues::property);
  }

  private static Object any(@Nullable Object json) {
    if (json == null) {
      return Nothing.NIL;
    } else if (json instanceof String) {
      return json;
    } else if (json instanceof Map<?, ?> object) {
      return map(Type.OBJECT, object, ToolValues::any);
    }
    return json instanceof List<?> items ? list(Type.LIST, items, ToolValues::any) : json;
  }

  private static String text(@Nullable Object json) {
    return json == null ? "" : expect(String.class, json, "text");
  }

  private static Seq listOrNil(
      Type type, @Nullable Object json, Function<@Nullable Object, Object> convert) {
    if (json == null) {
      return Seq.nil(type);
    }
    List<?> items = expect(List.class, json, "a list");
    return list(type, items, convert);
  }

  private static <T> Seq list(Type type, List<? extends T> items, Function<T, Object> convert) {
    Object[] converted = new Object[items.size()];
    for (int i = 0; i < converted.length; i++) {
      converted[i] = convert.apply(items.get(i));
    }
    return Seq.of(type, converted);
  }

  private static Dict map(Type type, Map<?, ?> object, Function<@Nullable Object, Object> convert) {
    String[] keys = object.keySet().toArray(new String[0]);
    if (type != Type.NESTED_PROPERTIES) {
      Arrays.sort(keys, Utf8::compare);
    }
    Object[] values = new Object[keys.length];
    for (int i = 0; i < keys.length; i++) {
      values[i] = convert.apply(object.get(keys[i]));
    }
    return new Dict(type, keys, values);
  }

  private static <T> T expect(Class<T> type, Object json, String wanted) {
    if (!type.isInstance(json)) {
      throw new TemplateError(
          "a tool's schema has "
              + Characters.quoted(json.toString())
              + " where Ollama needs "
              + wanted,
          "Correct the schema.");
    }
    return type.cast(json);
  }

  /** Names a property's type as TypeScript would. Anything that is no property is {@code any}. */
  public static String typeScriptType(Object property) {
    if (Type.of(property) != Type.PROPERTY) {
      return "any";
    }
    Seq alternatives = (Seq) ANY_OF.read((Struct) property);
    Seq names = (Seq) TYPE.read((Struct) property);
    Stream<String> types =
        alternatives.size() > 0
            ? IntStream.range(0, alternatives.size())
                .mapToObj(i -> typeScriptType(alternatives.get(i)))
            : IntStream.range(0, names.size()).mapToObj(i -> typeScriptName((String) names.get(i)));
    String joined = types.collect(Collectors.joining(" | "));
    return joined.isEmpty() ? "any" : joined;
  }

  private static String typeScriptName(String jsonType) {
    return switch (jsonType) {
      case "string", "number", "boolean", "null" -> jsonType;
      case "integer" -> "number";
      case "array" -> "any[]";
      case "object" -> "Record<string, any>";
      default -> "any";
    };
  }
}
