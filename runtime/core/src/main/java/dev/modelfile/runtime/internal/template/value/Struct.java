package dev.modelfile.runtime.internal.template.value;

import dev.modelfile.Message;
import dev.modelfile.Role;

/** A Go struct, with its fields in the order of {@link Member#of}. */
public abstract sealed class Struct {
  private final Type type;

  private Struct(Type type) {
    this.type = type;
  }

  static Struct of(Type type, Object... fields) {
    return new OfFields(type, fields);
  }

  static Struct of(Message message) {
    return new OfMessage(message);
  }

  public final Type type() {
    return type;
  }

  abstract Object get(int slot);

  private static final class OfFields extends Struct {
    private final Object[] fields;

    OfFields(Type type, Object[] fields) {
      super(type);
      this.fields = fields;
    }

    @Override
    Object get(int slot) {
      return fields[slot];
    }
  }

  /** Reads the message in place: a chat has many, and a template wants few of their fields. */
  public static final class OfMessage extends Struct {
    private static final Seq NO_IMAGES = Seq.nil(Type.LIST);
    private static final Seq NO_TOOL_CALLS = Seq.nil(Type.TOOL_CALLS);

    private final Message message;
    private final Seq toolCalls;

    OfMessage(Message message) {
      super(Type.MESSAGE);
      this.message = message;
      this.toolCalls =
          message.toolCalls().isEmpty() ? NO_TOOL_CALLS : ToolValues.calls(message.toolCalls());
    }

    public Role role() {
      return message.role();
    }

    @Override
    Object get(int slot) {
      return switch (slot) {
        case 0 -> message.role().id();
        case 1 -> message.content();
        case 2 -> message.thinking();
        case 3 -> NO_IMAGES;
        case 4 -> toolCalls;
        case 5 -> message.toolName();
        case 6 -> message.toolCallId();
        default -> throw new IndexOutOfBoundsException(slot);
      };
    }
  }
}
