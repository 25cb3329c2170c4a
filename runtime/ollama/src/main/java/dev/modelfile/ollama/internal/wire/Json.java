package dev.modelfile.ollama.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Jackson's trees, as every part of the client uses them. It has no ObjectMapper, which takes
 * longer to set up than a JVM takes to start.
 */
public final class Json {
  private static final JsonFactory STREAMS = new JsonFactory();
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private Json() {}

  /** Reads one value. Empty text gives a missing node. */
  public static JsonNode parse(String text) throws JsonProcessingException {
    try (JsonParser parser = STREAMS.createParser(text)) {
      JsonNode json = parser.nextToken() == null ? MissingNode.getInstance() : read(parser);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "text follows the value");
      }
      return json;
    } catch (JsonProcessingException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the value that starts at the current token. The parser limits the depth. */
  private static JsonNode read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      ObjectNode object = object();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        object.set(name, read(parser));
      }
      return object;
    } else if (token == JsonToken.START_ARRAY) {
      ArrayNode array = NODES.arrayNode();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        array.add(read(parser));
      }
      return array;
    } else if (token.isNumeric()) {
      return of(parser.getNumberValue());
    }
    return token == JsonToken.VALUE_STRING
        ? NODES.textNode(parser.getText())
        : of(token.isBoolean() ? parser.getBooleanValue() : null);
  }

  /** Returns a member as Go finds it: in any letter case, and the last if there are several. */
  public static JsonNode member(JsonNode object, String name) {
    JsonNode found = MissingNode.getInstance();
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      found = member.getKey().equalsIgnoreCase(name) ? member.getValue() : found;
    }
    return found;
  }

  /** Returns a missing node for text that is not JSON. */
  public static JsonNode parseOrMissing(String text) {
    try {
      return parse(text);
    } catch (JsonProcessingException notJson) {
      return MissingNode.getInstance();
    }
  }

  public static ObjectNode object() {
    return NODES.objectNode();
  }

  /** Turns text, numbers, lists and maps into JSON. */
  public static JsonNode of(@Nullable Object plain) {
    if (plain instanceof Map<?, ?> map) {
      ObjectNode object = object();
      map.forEach((name, value) -> object.set(name.toString(), of(value)));
      return object;
    } else if (plain instanceof Collection<?> items) {
      ArrayNode array = NODES.arrayNode();
      items.forEach(item -> array.add(of(item)));
      return array;
    } else if (plain instanceof Number number) {
      return ofNumber(number);
    } else if (plain instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    }
    return plain == null ? NODES.nullNode() : NODES.textNode(plain.toString());
  }

  private static JsonNode ofNumber(Number number) {
    if (number instanceof Float) {
      return NODES.numberNode(number.floatValue());
    } else if (number instanceof Integer) {
      return NODES.numberNode(number.intValue());
    } else if (number instanceof Long) {
      return NODES.numberNode(number.longValue());
    }
    return number instanceof BigInteger large
        ? NODES.numberNode(large)
        : NODES.numberNode(number.doubleValue());
  }

  /** Turns JSON into text, numbers, lists and maps. A whole number becomes a Long, if it fits. */
  static @Nullable Object plain(JsonNode json) {
    if (json.isObject()) {
      return plainMembers(json);
    } else if (json.isArray()) {
      return json.valueStream().map(Json::plain).toList();
    } else if (json.isNumber()) {
      return json.isIntegralNumber() && json.canConvertToLong()
          ? (Object) json.longValue()
          : json.numberValue();
    }
    return json.isBoolean() ? (Object) json.booleanValue() : json.textValue();
  }

  static Map<String, @Nullable Object> plainMembers(JsonNode object) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    object.forEachEntry((name, value) -> members.put(name, plain(value)));
    return members;
  }

  /** Use this, and not the node's own {@code toString}, which sets up an ObjectMapper. */
  public static String write(JsonNode json) {
    return write(json, null);
  }

  /** Like {@link #write}, with a member on each line. */
  public static String writeIndented(JsonNode json) {
    return write(
        json,
        new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter().withLinefeed("\n")));
  }

  private static String write(JsonNode json, @Nullable DefaultPrettyPrinter layout) {
    StringWriter text = new StringWriter();
    try {
      copy(json, STREAMS.createGenerator(text).setPrettyPrinter(layout));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /**
   * Like {@link #write}, and quicker on a long chat. It escapes emoji, so it is not for people to
   * read.
   */
  public static String writeForServer(JsonNode json) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      copy(json, STREAMS.createGenerator(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(UTF_8);
  }

  private static void copy(JsonNode json, JsonGenerator out) throws IOException {
    try (out;
        JsonParser tokens = json.traverse()) {
      tokens.nextToken();
      out.copyCurrentStructure(tokens);
    }
  }
}
