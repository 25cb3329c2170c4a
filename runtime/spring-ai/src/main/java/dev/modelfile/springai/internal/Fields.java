package dev.modelfile.springai.internal;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Reaches into Spring AI's objects. It offers no way to give a chat model, once built, another HTTP
 * client, and building one anew would lose whatever the app has set on its own. A field is found by
 * its type, since names differ between versions.
 */
public final class Fields {
  private Fields() {}

  /** Returns a shallow copy. */
  static <T> T copyOf(T original) {
    @SuppressWarnings("unchecked") // It is of the original's own class.
    T copy = (T) new SpringObjenesis().newInstance(original.getClass(), false);
    copy(original, copy, value -> true);
    return copy;
  }

  /**
   * Returns the value of the field of a type. It is null if there is none, as in a mock or a proxy.
   */
  public static <T> @Nullable T get(Object owner, Class<T> type) {
    Field field = find(owner, type);
    return field == null ? null : type.cast(ReflectionUtils.getField(field, owner));
  }

  public static <T> void set(Object owner, Class<T> type, T value) {
    ReflectionUtils.setField(requireNonNull(find(owner, type), type.getName()), owner, value);
  }

  private static @Nullable Field find(Object owner, Class<?> type) {
    List<Field> found = new ArrayList<>();
    ReflectionUtils.doWithFields(
        owner.getClass(),
        found::add,
        field -> field.getType() == type && !Modifier.isStatic(field.getModifiers()));
    found.forEach(ReflectionUtils::makeAccessible);
    return found.isEmpty() ? null : found.get(0);
  }

  /**
   * Sets each field of one object that another of its class has a value for. An empty list is none.
   */
  static <T> void overlay(T target, T values) {
    copy(values, target, value -> !ObjectUtils.isEmpty(value));
  }

  private static void copy(Object from, Object to, Predicate<@Nullable Object> isCopied) {
    ReflectionUtils.doWithFields(
        from.getClass(),
        field -> {
          ReflectionUtils.makeAccessible(field);
          Object value = field.get(from);
          if (isCopied.test(value)) {
            field.set(to, value);
          }
        },
        field -> !Modifier.isStatic(field.getModifiers()));
  }
}
