package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.runtime.internal.template.value.Field;
import dev.modelfile.runtime.internal.template.value.Type;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a value without running the template.
 *
 * @param origin where it was read, if it is a top-level name, which some modes leave unset
 * @param mayBeTrue the runs in which it can test true
 * @param mayBeFalse the runs in which it can test false
 */
record Inferred(Type type, @Nullable Origin origin, Reach mayBeTrue, Reach mayBeFalse) {
  static final Inferred UNKNOWN = of(Type.ANY);

  /** A top-level name in the template. */
  record Origin(Field field, int start, int end) {}

  static Inferred of(Type type) {
    return new Inferred(type, null, Reach.ALL, Reach.ALL);
  }

  /** Returns a value of another type that is true exactly when this is. */
  Inferred withSameTruth(Type other) {
    return new Inferred(other, null, mayBeTrue, mayBeFalse);
  }

  Inferred negated() {
    return new Inferred(Type.BOOL, null, /* mayBeTrue= */ mayBeFalse, /* mayBeFalse= */ mayBeTrue);
  }

  Inferred and(Inferred other) {
    return new Inferred(
        type, null, mayBeTrue.and(other.mayBeTrue), mayBeFalse.or(other.mayBeFalse));
  }

  Inferred or(Inferred other) {
    return new Inferred(
        type, null, mayBeTrue.or(other.mayBeTrue), mayBeFalse.and(other.mayBeFalse));
  }
}
