package dev.modelfile.runtime.internal.template.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.internal.template.value.Field;
import dev.modelfile.runtime.internal.template.value.Type;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a value without running the template.
 *
 * @param origin where it was read, if it is a top-level name, which some modes leave unset
 * @param mayBeTrue the {@link Runs} in which it can test true
 * @param mayBeFalse the {@link Runs} in which it can test false
 */
record Inferred(Type type, @Nullable Origin origin, int mayBeTrue, int mayBeFalse) {
  private static final Map<Type, Inferred> PLAIN =
      Stream.of(Type.values())
          .collect(
              Collectors.toUnmodifiableMap(
                  type -> type, type -> new Inferred(type, null, Runs.ALL, Runs.ALL)));
  static final Inferred UNKNOWN = of(Type.ANY);

  /** A top-level name in the template. */
  record Origin(Field field, int start, int end) {}

  static Inferred of(Type type) {
    return requireNonNull(PLAIN.get(type));
  }

  /** Returns a value of another type that is true exactly when this is. */
  Inferred withSameTruth(Type other) {
    return new Inferred(other, null, mayBeTrue, mayBeFalse);
  }

  Inferred negated() {
    return new Inferred(Type.BOOL, null, /* mayBeTrue= */ mayBeFalse, /* mayBeFalse= */ mayBeTrue);
  }

  Inferred and(Inferred other) {
    return new Inferred(type, null, mayBeTrue & other.mayBeTrue, mayBeFalse | other.mayBeFalse);
  }

  Inferred or(Inferred other) {
    return new Inferred(type, null, mayBeTrue | other.mayBeTrue, mayBeFalse & other.mayBeFalse);
  }
}
