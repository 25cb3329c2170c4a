package dev.modelfile.processor.contract;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.modelfile.Capability;
import dev.modelfile.Message;
import dev.modelfile.processor.read.JavaNames;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something that a generated class can offer, as a constant and mostly as an accessor too.
 *
 * @param name as a Modelfile has it, such as {@code num_ctx}
 * @param constant null if the Modelfile does not set it
 */
public record Property(String name, Kind kind, Class<?> type, @Nullable Object constant) {
  /** Where a property comes from, which decides how it is read from a spec. */
  public enum Kind {
    INSTRUCTION(null),
    PARAMETER(null),
    UNKNOWN_PARAMETER(null),
    STOP(String.class),
    MESSAGES(Message.class),
    /** The names in the CAPABILITY lines. */
    DECLARED_CAPABILITIES(String.class),
    /** What the Modelfile's own TEMPLATE can do. */
    TEMPLATE_CAPABILITIES(Capability.class),
    /** An attribute that no Modelfile holds, which is the same in every copy. */
    ATTRIBUTE(null),
    /** A fact from the lock. It is only a constant, since a copy may have another base. */
    BASE(null),
    /** Like {@link #BASE}, for a set of names. */
    BASE_NAMES(String.class);

    private final @Nullable Class<?> element;

    Kind(@Nullable Class<?> element) {
      this.element = element;
    }

    /** Returns the type of the elements, if this is a collection. */
    public Optional<Class<?>> element() {
      return Optional.ofNullable(element);
    }
  }

  public String methodName() {
    return JavaNames.camelCase(name);
  }

  public String constantName() {
    return name.toUpperCase(Locale.ROOT);
  }

  public boolean isOfTheBase() {
    return kind == Kind.BASE || kind == Kind.BASE_NAMES;
  }

  /** Whether a Modelfile sets it with lines of its own, so that an accessor may be Optional. */
  boolean isSetByLines() {
    return kind != Kind.TEMPLATE_CAPABILITIES && kind != Kind.ATTRIBUTE && !isOfTheBase();
  }

  /** Whether a spec can lack it. A list is never lacking, only empty. */
  public boolean canBeLacking() {
    return isSetByLines() && kind.element == null;
  }

  /** Returns its type as a reference, such as {@code Double}. */
  public TypeName boxedType() {
    return kind.element == null
        ? ClassName.get(type)
        : ParameterizedTypeName.get(type, kind.element);
  }

  /** Returns its type as a constant has it, such as {@code double}. */
  public TypeName plainType() {
    TypeName boxed = boxedType();
    return boxed.isBoxedPrimitive() ? boxed.unbox() : boxed;
  }
}
