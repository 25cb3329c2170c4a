package dev.modelfile.runtime.internal.template.value;

/** A Go slice: a window on an array. A nil one differs from an empty one only in JSON. */
public final class Seq {
  private static final Object[] NO_ITEMS = {};

  private final Type type;
  private final Object[] items;
  private final int start;
  private final int size;
  private final int capacity;

  private Seq(Type type, Object[] items, int start, int size, int capacity) {
    this.type = type;
    this.items = items;
    this.start = start;
    this.size = size;
    this.capacity = capacity;
  }

  static Seq of(Type type, Object[] items) {
    return new Seq(type, items, 0, items.length, items.length);
  }

  static Seq nil(Type type) {
    return of(type, NO_ITEMS);
  }

  public Type type() {
    return type;
  }

  public int size() {
    return size;
  }

  public int capacity() {
    return capacity;
  }

  public Object get(int index) {
    return items[start + index];
  }

  public Seq slice(int from, int to, int max) {
    return new Seq(type, items, start + from, to - from, max - from);
  }

  boolean isNil() {
    return items == NO_ITEMS;
  }
}
