package dev.modelfile.runtime.internal.template.value;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A name after a dot, resolved once to its place in every type that has it. */
@SuppressWarnings("EnumOrdinal") // An array read is what makes a field cheap.
public final class Field {
  private static final int[] NO_SLOTS = slotsOf("");
  private static final Map<String, Field> KNOWN = known();

  private final String name;
  private final int[] slotByType;
  private final @Nullable Method method;

  private Field(String name, int[] slotByType, @Nullable Method method) {
    this.name = name;
    this.slotByType = slotByType;
    this.method = method;
  }

  public static Field named(String name) {
    Field known = KNOWN.get(name);
    return known != null ? known : new Field(name, NO_SLOTS, null);
  }

  private static Map<String, Field> known() {
    Map<String, Field> known = new HashMap<>();
    for (Type type : Type.values()) {
      for (Member member : Member.of(type)) {
        if (!known.containsKey(member.name())) {
          known.put(member.name(), new Field(member.name(), slotsOf(member.name()), null));
        }
      }
    }
    for (Method method : Method.values()) {
      known.put(method.id, new Field(method.id, NO_SLOTS, method));
    }
    return known;
  }

  private static int[] slotsOf(String name) {
    int[] slots = new int[Type.values().length];
    Arrays.fill(slots, -1);
    for (Type type : Type.values()) {
      List<Member> members = Member.of(type);
      for (int slot = 0; slot < members.size(); slot++) {
        if (members.get(slot).name().equals(name)) {
          slots[type.ordinal()] = slot;
        }
      }
    }
    return slots;
  }

  public String name() {
    return name;
  }

  public Object read(Object receiver, Budget budget) {
    if (receiver instanceof Struct struct) {
      int slot = slotByType[struct.type().ordinal()];
      if (slot >= 0) {
        return struct.get(slot);
      }
    }
    return readKeyOrMethod(receiver, budget);
  }

  /** Reads a field that the struct is known to have. */
  Object read(Struct struct) {
    return struct.get(slotByType[struct.type().ordinal()]);
  }

  private Object readKeyOrMethod(Object receiver, Budget budget) {
    if (method != null && method.belongsTo(Type.of(receiver))) {
      return method.call(receiver, budget);
    }
    if (receiver instanceof Dict map && map.type().shape() == Type.Shape.MAP) {
      return map.get(name);
    }
    if (receiver == Nothing.MISSING) {
      return receiver;
    }
    throw unknownIn(Type.of(receiver), false);
  }

  /** Returns the type that {@link #read} gives, or null if the owner has no such field. */
  public @Nullable Type typeIn(Type owner) {
    int slot = slotByType[owner.ordinal()];
    if (slot >= 0) {
      return Member.of(owner).get(slot).type();
    }
    if (method != null && method.belongsTo(owner)) {
      return method.result;
    }
    boolean takesAnyKey =
        owner == Type.ANY || (owner.shape() == Type.Shape.MAP && owner != Type.REQUEST);
    return takesAnyKey ? owner.element() : null;
  }

  /**
   * Returns the error for reading this field of a type that lacks it.
   *
   * @param ownerIsDot whether it is written with nothing before it, so that a {@code $} would mend
   *     it
   */
  public TemplateError unknownIn(Type owner, boolean ownerIsDot) {
    String problem = "no field " + Characters.quoted(name) + " on " + owner.noun();
    if (owner != Type.NOTHING && typeIn(Type.REQUEST) != null) {
      TemplateError error =
          new TemplateError(problem, "Dot is not the request here. Write $." + name + ".");
      return ownerIsDot ? error.suggesting("$." + name) : error;
    }
    if (owner.shape() == Type.Shape.LIST) {
      return new TemplateError(problem, "Use range or index to reach its elements.");
    }
    List<String> names = namesIn(owner);
    String meant =
        Spelling.nearest(name, names).orElse(owner == Type.REQUEST ? requestNameFor(name) : null);
    if (meant != null) {
      return new TemplateError(problem, "Did you mean ." + meant + "?").suggesting("." + meant);
    }
    return new TemplateError(
        problem,
        names.isEmpty() ? "It has no fields." : "It has ." + String.join(", .", names) + ".");
  }

  /** Returns the fields and methods of a type. */
  public static List<String> namesIn(Type owner) {
    List<String> names = new ArrayList<>();
    for (Member member : Member.of(owner)) {
      names.add(member.name());
    }
    for (Method method : Method.values()) {
      if (method.belongsTo(owner)) {
        names.add(method.id);
      }
    }
    return names;
  }

  /** Returns Ollama's name for what other prompt formats call by this one. */
  private static @Nullable String requestNameFor(String name) {
    return switch (name.toLowerCase(Locale.ROOT).replace("_", "")) {
      case "user",
          "userprompt",
          "usermessage",
          "userinput",
          "input",
          "question",
          "query",
          "instruction" ->
          "Prompt";
      case "assistant", "assistantmessage", "answer", "reply", "output", "completion" -> "Response";
      case "systemprompt", "systemmessage" -> "System";
      case "history", "chathistory", "conversation" -> "Messages";
      default -> null;
    };
  }
}
