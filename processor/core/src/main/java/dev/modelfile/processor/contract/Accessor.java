package dev.modelfile.processor.contract;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A generated method that returns a property.
 *
 * @param overrides whether the annotated interface declares it
 */
public record Accessor(Property property, Returns returns, boolean overrides) {
  /** How the property is returned. */
  public enum Returns {
    PLAIN,
    BOXED,
    OPTIONAL,
    /** As an OptionalInt or OptionalDouble. */
    PRIMITIVE_OPTIONAL
  }

  public boolean isOptional() {
    return returns == Returns.OPTIONAL || returns == Returns.PRIMITIVE_OPTIONAL;
  }

  public TypeName type() {
    return switch (returns) {
      case PLAIN -> property.plainType();
      case BOXED -> property.boxedType();
      case OPTIONAL ->
          ParameterizedTypeName.get(ClassName.get(Optional.class), property.boxedType());
      case PRIMITIVE_OPTIONAL ->
          ClassName.get(
              property.type() == Integer.class ? OptionalInt.class : OptionalDouble.class);
    };
  }
}
