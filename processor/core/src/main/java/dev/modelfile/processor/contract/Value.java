package dev.modelfile.processor.contract;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.modelfile.Capability;
import dev.modelfile.Message;
import dev.modelfile.Mir;
import dev.modelfile.Parameter;
import dev.modelfile.processor.read.JavaNames;
import dev.modelfile.processor.read.Subject;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Something that a generated class can offer.
 *
 * @param name as a Modelfile has it, such as {@code num_ctx}
 * @param constant null if the Modelfile does not set it
 */
public record Value(String name, Kind kind, Class<?> type, @Nullable Object constant) {
  /** Where a value comes from, which decides how it is read from a spec. */
  public enum Kind {
    INSTRUCTION(null),
    PARAMETER(null),
    UNKNOWN_PARAMETER(null),
    STOP(String.class),
    MESSAGES(Message.class),
    CAPABILITIES(Capability.class),
    MIR(null);

    private final @Nullable Class<?> element;

    Kind(@Nullable Class<?> element) {
      this.element = element;
    }

    public Optional<Class<?>> element() {
      return Optional.ofNullable(element);
    }
  }

  /** Members of every generated class, and of Object. */
  private static final Set<String> TAKEN =
      Set.of(
          "get",
          "of",
          "load",
          "builder",
          "toBuilder",
          "spec",
          "render",
          "instance",
          "reader",
          "equals",
          "hashCode",
          "toString",
          "getClass",
          "clone",
          "finalize",
          "notify",
          "notifyAll",
          "wait");

  /** Returns all that an interface may ask for, by method name. */
  static Map<String, Value> allOf(Subject subject) {
    Model model = subject.model();
    Map<String, Object> set = model.values().byName();
    Map<String, Value> all = new LinkedHashMap<>();
    Consumer<Value> offer = value -> all.putIfAbsent(value.methodName(), value);
    Keyword.plain()
        .forEach(
            keyword ->
                offer.accept(
                    new Value(
                        keyword.id(), Kind.INSTRUCTION, String.class, set.get(keyword.id()))));
    for (Parameter<?> parameter : Parameter.values()) {
      Kind kind = parameter.equals(Parameter.STOP) ? Kind.STOP : Kind.PARAMETER;
      offer.accept(new Value(parameter.name(), kind, parameter.type(), set.get(parameter.name())));
    }
    offer.accept(new Value("messages", Kind.MESSAGES, List.class, set.get("messages")));
    offer.accept(
        new Value(
            "capabilities",
            Kind.CAPABILITIES,
            Set.class,
            model.template() == null ? null : model.capabilities()));
    offer.accept(new Value("mir", Kind.MIR, Mir.class, subject.mir()));
    model
        .values()
        .parameters()
        .forEach(
            (name, constant) -> {
              Value value = new Value(name, Kind.UNKNOWN_PARAMETER, constant.getClass(), constant);
              if (JavaNames.isName(value.methodName())
                  && JavaNames.isName(value.constantName())
                  && !TAKEN.contains(value.methodName())) {
                offer.accept(value);
              }
            });
    return all;
  }

  public String methodName() {
    return JavaNames.camelCase(name);
  }

  public String constantName() {
    return name.toUpperCase(Locale.ROOT);
  }

  /** Whether a spec can lack it, so that {@code load} and {@code of} must ask for it. */
  public boolean comesFromSpec() {
    return kind != Kind.CAPABILITIES && kind != Kind.MIR;
  }

  /** Returns its type as a reference, such as {@code Double}. */
  public TypeName boxedType() {
    return kind.element()
        .<TypeName>map(element -> ParameterizedTypeName.get(type, element))
        .orElse(ClassName.get(type));
  }

  /** Returns its type as a constant has it, such as {@code double}. */
  public TypeName plainType() {
    return boxedType().isBoxedPrimitive() ? boxedType().unbox() : boxedType();
  }
}
