package dev.modelfile.processor.contract;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A generated method that returns a value.
 *
 * @param overrides whether the annotated interface declares it
 */
public record Accessor(Value value, Form form, boolean overrides) {
  /** How the value is returned. */
  public enum Form {
    PLAIN,
    BOXED,
    OPTIONAL,
    /** As an OptionalInt or OptionalDouble. */
    PRIMITIVE_OPTIONAL
  }

  public boolean isOptional() {
    return form == Form.OPTIONAL || form == Form.PRIMITIVE_OPTIONAL;
  }

  public TypeName type() {
    return switch (form) {
      case PLAIN -> value.plainType();
      case BOXED -> value.boxedType();
      case OPTIONAL -> ParameterizedTypeName.get(ClassName.get(Optional.class), value.boxedType());
      case PRIMITIVE_OPTIONAL ->
          ClassName.get(value.type() == Integer.class ? OptionalInt.class : OptionalDouble.class);
    };
  }
}
