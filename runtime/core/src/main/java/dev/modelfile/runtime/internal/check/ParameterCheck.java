package dev.modelfile.runtime.internal.check;

import dev.modelfile.Parameter;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Advice;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Instruction.Quoting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks each PARAMETER, and gathers their typed values. */
final class ParameterCheck {
  private static final Map<Parameter<?>, Range> USUAL =
      Map.of(
          Parameter.TOP_P, new Range(0, 1, "from 0 to 1"),
          Parameter.MIN_P, new Range(0, 1, "from 0 to 1"),
          Parameter.TEMPERATURE, new Range(0, 2, "from 0 to 2"),
          Parameter.NUM_CTX, new Range(1, Integer.MAX_VALUE, "a positive number of tokens"));

  private record Range(double lowest, double highest, String words) {}

  private final List<Instruction> instructions;
  private final Map<String, Instruction> origins;
  private final Diagnostics diagnostics;
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final List<String> stops = new ArrayList<>();
  private @Nullable Map<String, Integer> lineCounts;

  ParameterCheck(
      List<Instruction> instructions, Map<String, Instruction> origins, Diagnostics diagnostics) {
    this.instructions = instructions;
    this.origins = origins;
    this.diagnostics = diagnostics;
  }

  /** Returns false if it has an error. */
  boolean accept(String name, Instruction instruction) {
    Parameter<?> parameter = Parameter.named(name).orElse(null);
    boolean deprecated = parameter == null && ParameterNames.isDeprecated(name);
    boolean lacksAll = name.isEmpty() && instruction.isEmpty();
    if (parameter == null
        && !deprecated
        && !lacksAll
        && !(diagnostics.isSuppressed(Code.UNKNOWN_PARAMETER, instruction.nameSpan())
            && ParameterNames.isWellFormed(name))) {
      diagnostics.report(
          Code.UNKNOWN_PARAMETER,
          instruction.nameSpan(),
          "unknown parameter " + Characters.quoted(instruction.writtenName()),
          // Past the limit no one would see the advice.
          diagnostics.isFull()
              ? Advice.of("")
              : ParameterNames.adviceFor(instruction, lineCounts()));
      return false;
    }
    boolean takesText = parameter == null || parameter.equals(Parameter.STOP);
    if (!TextCheck.checkHasValue(instruction, takesText, diagnostics)) {
      return false;
    }
    if (deprecated) {
      diagnostics.report(
          Code.DEPRECATED_PARAMETER,
          instruction.nameSpan(),
          "Ollama ignores the parameter '" + name + "'",
          Advice.unsafe("Delete the line.", instruction.linesWithBreak(), ""));
      return true;
    }
    if (Parameter.STOP.equals(parameter)) {
      acceptStop(instruction);
      return true;
    }
    Span comment = TextCheck.trailingComment(instruction, takesText).orElse(null);
    if (comment != null) {
      TextCheck.reportTrailingComment(
          Severity.ERROR, instruction, comment, !takesText, diagnostics);
      return false;
    }
    Object value =
        parameter == null
            ? ParameterValues.guess(instruction.value())
            : read(parameter, instruction);
    if (value != null) {
      put(name, value, instruction);
    }
    return value != null;
  }

  private Map<String, Integer> lineCounts() {
    if (lineCounts == null) {
      lineCounts = ParameterNames.countLines(instructions);
    }
    return lineCounts;
  }

  private @Nullable Object read(Parameter<?> parameter, Instruction instruction) {
    String written = instruction.value();
    String text = ParameterValues.portable(parameter.name(), written);
    Object value = ParameterValues.read(parameter.type(), text);
    if (value == null) {
      diagnostics.report(
          Code.INVALID_VALUE,
          instruction.valueSpan(),
          parameter
              + " takes "
              + ParameterValues.noun(parameter.type())
              + ", not "
              + Characters.quoted(written),
          ParameterValues.adviceFor(parameter.type(), text, instruction.valueSpan()));
      return null;
    }
    if (!text.equals(written)) {
      diagnostics.report(
          Code.NOT_PORTABLE,
          instruction.valueSpan(),
          "Ollama refuses an exponent in an integer",
          Advice.safe("Write " + text + ".", instruction.valueSpan(), text));
    }
    Range usual = USUAL.get(parameter);
    if (usual != null
        && value instanceof Number number
        && (number.doubleValue() < usual.lowest || number.doubleValue() > usual.highest)) {
      diagnostics.report(
          Code.UNUSUAL_VALUE,
          instruction.valueSpan(),
          Characters.quoted(written) + " is unusual for " + parameter,
          "It is normally " + usual.words + ".");
    }
    return value;
  }

  private void put(String name, Object value, Instruction instruction) {
    values.put(name, value);
    Instruction earlier = origins.put(name, instruction);
    if (earlier != null) {
      diagnostics.report(
          Code.DUPLICATE_PARAMETER,
          instruction.nameSpan(),
          Characters.quoted(name) + " is already set on line " + earlier.nameSpan().line(),
          keepLast(earlier, instruction));
    }
  }

  private static Advice keepLast(Instruction earlier, Instruction last) {
    if (!earlier.source().equals(last.source())) {
      return Advice.of(
          "It is set in " + earlier.source().name() + " too. Keep one; the last wins.");
    }
    return Advice.unsafe("Keep one; the last wins.", earlier.linesWithBreak(), "");
  }

  private void acceptStop(Instruction instruction) {
    String stop = instruction.value();
    if (stops.isEmpty()) {
      put(Parameter.STOP.name(), Collections.unmodifiableList(stops), instruction);
    }
    stops.add(stop);
    Span comment = TextCheck.trailingComment(instruction, true).orElse(null);
    if (comment != null) {
      TextCheck.reportTrailingComment(Severity.WARNING, instruction, comment, false, diagnostics);
    } else if (instruction.quoting() != Quoting.BARE || !stop.isEmpty()) {
      StopCheck.check(stop, instruction, diagnostics);
    }
  }

  Map<String, Object> finish() {
    return Collections.unmodifiableMap(values);
  }
}
