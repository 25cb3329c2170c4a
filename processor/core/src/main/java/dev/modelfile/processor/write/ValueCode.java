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
import dev.modelfile.processor.contract.Accessor.Form;
import dev.modelfile.processor.contract.Value;
import dev.modelfile.processor.read.Subject;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The code and documentation for one value. */
final class ValueCode {
  /** A longer list would not fit in the one method that sets a class's constants. */
  private static final int MAX_LISTED = 2000;

  private ValueCode() {}

  /** Returns the expression that a constant is set to. */
  static CodeBlock initializer(Value value, ClassName compiled) {
    Object constant = requireNonNull(value.constant());
    if (constant instanceof Collection<?> elements) {
      return elements.size() > MAX_LISTED
          ? fromSpec(new Accessor(value, Form.PLAIN, false), CodeBlock.of("$T.SPEC", compiled))
          : collection(value, elements);
    }
    return single(constant);
  }

  private static CodeBlock collection(Value value, Collection<?> elements) {
    List<CodeBlock> items = elements.stream().map(ValueCode::single).toList();
    return value.kind() == Value.Kind.MESSAGES || items.size() > 4
        ? CodeBlock.of("$T.of(\n$>$>$L$<$<)", value.type(), CodeBlock.join(items, ",\n"))
        : CodeBlock.of("$T.of($L)", value.type(), CodeBlock.join(items, ", "));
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
    return CodeBlock.of("$L", Instruction.spell(constant));
  }

  /** Returns an accessor's value as it was compiled. */
  static CodeBlock fromConstant(Accessor accessor) {
    Value value = accessor.value();
    if (!accessor.isOptional()) {
      return CodeBlock.of("$L", value.constantName());
    }
    TypeName wrapper =
        accessor.form() == Form.OPTIONAL ? ClassName.get(Optional.class) : accessor.type();
    return value.constant() == null
        ? CodeBlock.of("$T.empty()", wrapper)
        : CodeBlock.of("$T.of($L)", wrapper, value.constantName());
  }

  /** Returns an accessor's value as a spec has it. */
  static CodeBlock fromSpec(Accessor accessor, CodeBlock spec) {
    Value value = accessor.value();
    boolean isAlwaysThere =
        value.kind() == Value.Kind.MESSAGES
            || value.kind() == Value.Kind.CAPABILITIES
            || value.name().equals("from");
    CodeBlock read =
        switch (value.kind()) {
          case INSTRUCTION, MESSAGES, CAPABILITIES -> CodeBlock.of("$L.$L()", spec, value.name());
          case PARAMETER, STOP ->
              CodeBlock.of("$L.get($T.$L)", spec, Parameter.class, value.constantName());
          case UNKNOWN_PARAMETER ->
              CodeBlock.of("$L.get($S, $T.class)", spec, value.name(), value.type());
          case MIR -> CodeBlock.of("$L", value.constantName());
        };
    if (accessor.form() == Form.PRIMITIVE_OPTIONAL) {
      return CodeBlock.of("$1L.map($2T::of).orElse($2T.empty())", read, accessor.type());
    } else if (accessor.form() == Form.OPTIONAL) {
      return isAlwaysThere
          ? CodeBlock.of("$T.of($L).filter(value -> !value.isEmpty())", Optional.class, read)
          : read;
    } else if (value.kind() == Value.Kind.STOP) {
      return CodeBlock.of("$L.orElse($T.of())", read, List.class);
    }
    return isAlwaysThere || value.kind() == Value.Kind.MIR
        ? read
        : CodeBlock.of("$L.orElseThrow()", read);
  }

  /** Names a value for Javadoc, as in "the {@code top_k} parameter". */
  static String noun(Value value) {
    return switch (value.kind()) {
      case INSTRUCTION -> "the " + value.constantName() + " instruction";
      case PARAMETER, UNKNOWN_PARAMETER -> "the {@code " + value.name() + "} parameter";
      case STOP -> "the {@code stop} parameters";
      case MESSAGES -> "the example messages";
      case CAPABILITIES -> "the capabilities of the TEMPLATE";
      case MIR -> "the MIR identifier";
    };
  }

  /** Says where a value was set, for Javadoc. */
  static String origin(Value value, Subject subject) {
    String annotation = "the annotation on " + subject.site().label();
    if (value.kind() == Value.Kind.MIR) {
      return JavaText.comment(annotation);
    }
    Instruction line =
        subject
            .model()
            .origin(value.kind() == Value.Kind.CAPABILITIES ? Keyword.TEMPLATE.id() : value.name());
    return JavaText.comment(
        line.source().equals(subject.file())
            ? "line " + line.keywordSpan().line() + " of " + subject.description()
            : annotation);
  }
}
