package dev.modelfile.runtime.internal.template.value;

/** A Go struct, with its fields in the order of {@link Member#of}. */
public final class Struct {
  private final Type type;
  private final Object[] fields;

  Struct(Type type, Object... fields) {
    this.type = type;
    this.fields = fields;
  }

  public Type type() {
    return type;
  }

  Object get(int slot) {
    return fields[slot];
  }
}
