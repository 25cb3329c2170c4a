package dev.modelfile.runtime.internal.template.value;

import dev.modelfile.runtime.internal.text.Characters;
import dev.modelfile.runtime.internal.text.Spelling;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
        known.computeIfAbsent(member.name(), name -> new Field(name, slotsOf(name), null));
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
    throw unknownIn(Type.of(receiver));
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

  public TemplateError unknownIn(Type owner) {
    return new TemplateError(
        "no field " + Characters.quoted(name) + " on " + owner.noun(), fixIn(owner));
  }

  /** Returns the names of a type's fields and methods. */
  public static List<String> namesIn(Type owner) {
    return Stream.concat(
            Member.of(owner).stream().map(Member::name),
            Stream.of(Method.values()).filter(m -> m.belongsTo(owner)).map(m -> m.id))
        .toList();
  }

  private String fixIn(Type owner) {
    List<String> names = namesIn(owner);
    if (owner != Type.NOTHING && typeIn(Type.REQUEST) != null) {
      return "Dot is not the request here. Write $." + name + ".";
    }
    if (owner.shape() == Type.Shape.LIST) {
      return "Use range or index to reach its elements.";
    }
    return Spelling.nearest(name, names)
        .map(nearest -> "Did you mean ." + nearest + "?")
        .orElse(
            names.isEmpty() ? "It has no fields." : "It has ." + String.join(", .", names) + ".");
  }
}
