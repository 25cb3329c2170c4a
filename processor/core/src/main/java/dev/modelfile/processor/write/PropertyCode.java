package dev.modelfile.processor.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.modelfile.Capability;
import dev.modelfile.Message;
import dev.modelfile.Mir;
import dev.modelfile.Parameter;
import dev.modelfile.processor.contract.Accessor;
import dev.modelfile.processor.contract.Accessor.Returns;
import dev.modelfile.processor.contract.Property;
import dev.modelfile.processor.contract.Property.Kind;
import dev.modelfile.processor.read.ModelClass;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.text.Decimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The code and documentation for one property. */
final class PropertyCode {
  /** A longer list would not fit in the one method that sets a class's constants. */
  private static final int MAX_LISTED = 2000;

  private static final int MAX_ON_ONE_LINE = 4;

  private PropertyCode() {}

  /** Returns the expression that a constant is set to. */
  static CodeBlock initializer(Property property, ClassName builder, boolean isStandIn) {
    Object constant = requireNonNull(property.constant());
    if (!(constant instanceof Collection<?> elements)) {
      return single(constant);
    } else if (elements.size() > MAX_LISTED) {
      return isStandIn
          ? CodeBlock.of("$T.of()", property.type())
          : fromSpec(
              new Accessor(property, Returns.PLAIN, false), CodeBlock.of("$T.SPEC", builder));
    }
    List<CodeBlock> items = new ArrayList<>();
    for (Object element : elements) {
      items.add(single(element));
    }
    return (property.kind() == Kind.MESSAGES && items.size() > 1) || items.size() > MAX_ON_ONE_LINE
        ? CodeBlock.of("$T.of(\n$>$>$L$<$<)", property.type(), CodeBlock.join(items, ",\n"))
        : CodeBlock.of("$T.of($L)", property.type(), CodeBlock.join(items, ", "));
  }

  private static CodeBlock single(Object constant) {
    if (constant instanceof String text) {
      return JavaText.literal(text);
    } else if (constant instanceof Message message) {
      return CodeBlock.of(
          "$T.$L($L)", Message.class, message.role().id(), JavaText.literal(message.content()));
    } else if (constant instanceof Capability capability) {
      return CodeBlock.of("$T.$L", Capability.class, capability.name());
    } else if (constant instanceof Mir mir) {
      return CodeBlock.of("$T.parse($L)", Mir.class, JavaText.literal(mir.toString()));
    }
    return CodeBlock.of(
        "$L", constant instanceof Double number ? Decimal.literal(number) : constant);
  }

  /** Returns an accessor's value as it was compiled. */
  static CodeBlock fromConstant(Accessor accessor) {
    Property property = accessor.property();
    if (!accessor.isOptional()) {
      return CodeBlock.of("$L", property.constantName());
    }
    TypeName wrapper =
        accessor.returns() == Returns.OPTIONAL ? ClassName.get(Optional.class) : accessor.type();
    return property.constant() == null
        ? CodeBlock.of("$T.empty()", wrapper)
        : CodeBlock.of("$T.of($L)", wrapper, property.constantName());
  }

  /** Returns an accessor's value as a spec has it. */
  static CodeBlock fromSpec(Accessor accessor, CodeBlock spec) {
    Property property = accessor.property();
    CodeBlock read = read(property, spec);
    boolean readsOptional =
        property.kind() == Kind.STOP
            || (property.canBeLacking() && !property.name().equals("from"));
    if (accessor.returns() == Returns.PRIMITIVE_OPTIONAL) {
      return CodeBlock.of("$1L.map($2T::of).orElse($2T.empty())", read, accessor.type());
    } else if (accessor.returns() == Returns.OPTIONAL) {
      return readsOptional
          ? read
          : CodeBlock.of("$T.of($L).filter(value -> !value.isEmpty())", Optional.class, read);
    } else if (property.kind() == Kind.STOP) {
      return CodeBlock.of("$L.orElse($T.of())", read, List.class);
    }
    return readsOptional ? CodeBlock.of("$L.orElseThrow()", read) : read;
  }

  /** Returns the call that asks a spec for a property. */
  static CodeBlock read(Property property, CodeBlock spec) {
    return switch (property.kind()) {
      case INSTRUCTION, MESSAGES, TEMPLATE_CAPABILITIES ->
          CodeBlock.of("$L.$L()", spec, property.name());
      case PARAMETER, STOP ->
          CodeBlock.of("$L.get($T.$L)", spec, Parameter.class, property.constantName());
      case UNKNOWN_PARAMETER ->
          CodeBlock.of("$L.get($S, $T.class)", spec, property.name(), property.type());
      case DECLARED_CAPABILITIES -> CodeBlock.of("$L.declaredCapabilities()", spec);
      case ATTRIBUTE, BASE, BASE_NAMES -> CodeBlock.of("$L", property.constantName());
    };
  }

  /** Names a property for Javadoc, as in "the {@code top_k} parameter". */
  static String noun(Property property) {
    return switch (property.kind()) {
      case INSTRUCTION -> "the " + property.constantName() + " instruction";
      case PARAMETER, UNKNOWN_PARAMETER -> "the {@code " + property.name() + "} parameter";
      case STOP -> "the {@code stop} parameters";
      case MESSAGES -> "the example messages";
      case DECLARED_CAPABILITIES -> "the CAPABILITY instructions";
      case TEMPLATE_CAPABILITIES -> "the capabilities of the TEMPLATE";
      case BASE, BASE_NAMES ->
          "the " + property.name().replace("base_", "base's ").replace('_', ' ');
      case ATTRIBUTE ->
          property.type() == Mir.class ? "the MIR identifier" : "the model's name on a server";
    };
  }

  /** Returns a constant's Javadoc: what it is, where it was set, and what a parameter means. */
  static String javadoc(Property property, ModelClass model) {
    String meaning =
        Parameter.named(property.name())
            .map(parameter -> "\n" + JavaText.comment(parameter.description()))
            .orElse("");
    return "T" + noun(property).substring(1) + ", from " + origin(property, model) + "." + meaning;
  }

  private static String origin(Property property, ModelClass model) {
    if (property.isOfTheBase()) {
      return Lock.FILE_NAME;
    }
    OptionalInt line =
        model
            .modelfile()
            .lineOf(property.kind() == Kind.TEMPLATE_CAPABILITIES ? "template" : property.name());
    return JavaText.comment(
        line.isPresent() && property.kind() != Kind.ATTRIBUTE
            ? "line " + line.getAsInt() + " of " + model.description()
            : model.site().description());
  }
}
