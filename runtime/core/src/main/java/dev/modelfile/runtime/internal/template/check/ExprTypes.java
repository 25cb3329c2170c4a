package dev.modelfile.runtime.internal.template.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.template.function.Builtin;
import dev.modelfile.runtime.internal.template.parse.Expr;
import dev.modelfile.runtime.internal.template.value.Field;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Works out the types of one definition's expressions, and reports those that would fail. */
final class ExprTypes {
  private final Runs runs;
  private final Variables variables;
  private final TypeDiagnostics diagnostics;
  private final IntPredicate keptInLastTurn;

  ExprTypes(
      Runs runs, Variables variables, TypeDiagnostics diagnostics, IntPredicate keptInLastTurn) {
    this.runs = runs;
    this.variables = variables;
    this.diagnostics = diagnostics;
    this.keptInLastTurn = keptInLastTurn;
  }

  /** Infers an expression's value where the given {@link Runs} reach it. */
  Inferred infer(Expr expr, Inferred dot, int reach) {
    if (expr instanceof Expr.Constant constant) {
      return Inferred.of(Type.of(constant.value()));
    } else if (expr instanceof Expr.Variable variable) {
      return variables.read(variable.slot());
    } else if (expr instanceof Expr.Access access) {
      return access(access, dot, reach);
    } else if (expr instanceof Expr.Call call) {
      return call(call, dot, reach, null);
    } else if (expr instanceof Expr.Group group) {
      return infer(group.inner(), dot, reach);
    } else if (expr instanceof Expr.Bind bind) {
      Inferred value = infer(bind.value(), dot, reach);
      variables.write(bind.slot(), value);
      return value;
    } else if (expr instanceof Expr.Pipe pipe) {
      Inferred value = null;
      for (Expr stage : pipe.stages()) {
        value =
            stage instanceof Expr.Call call
                ? call(call, dot, reach, value)
                : infer(stage, dot, reach);
      }
      return requireNonNull(value);
    } else if (expr instanceof Expr.Broken broken) {
      diagnostics.broken(Code.TYPE_MISMATCH, broken.error());
      return Inferred.UNKNOWN;
    }
    return dot;
  }

  private Inferred access(Expr.Access access, Inferred dot, int reach) {
    Inferred value = access.target() == null ? dot : infer(access.target(), dot, reach);
    int end = access.target() == null ? access.start() : access.target().end();
    for (Field field : access.path()) {
      int start = end;
      end += 1 + field.name().length();
      use(value, reach);
      diagnostics.fieldRead(value.type(), start);
      Type type = field.typeIn(value.type());
      if (value.type() == Type.REQUEST) {
        Inferred.Origin origin = new Inferred.Origin(field, start, end);
        if (type == null) {
          diagnostics.unknownName(origin, false);
        }
        value =
            new Inferred(
                requireNonNullElse(type, Type.ANY),
                origin,
                runs.whenTrue(field.name()),
                runs.whenFalse(field.name()));
      } else if (type == null) {
        if (diagnostics.isListening()) {
          diagnostics.broken(Code.UNKNOWN_FIELD, field.unknownIn(value.type()).at(start, end));
        }
        return Inferred.UNKNOWN;
      } else {
        value = Inferred.of(type);
      }
    }
    return value;
  }

  /** Notes that a value is needed and not merely tested, so it must be set. */
  void use(Inferred value, int reach) {
    Inferred.Origin origin = value.origin();
    if (origin == null || !diagnostics.isListening()) {
      return;
    }
    String name = origin.field().name();
    if (origin.field().typeIn(Type.REQUEST) == null) {
      diagnostics.unknownName(origin, true);
    } else {
      runs.whyUnset(name, reach)
          .ifPresent(
              why ->
                  diagnostics.warn(
                      Code.UNAVAILABLE_FIELD,
                      new TemplateError("." + name + " is never filled in here", why)
                          .at(origin.start(), origin.end())));
    }
  }

  void print(Inferred value, Expr expr, int reach) {
    use(value, reach);
    try {
      value.type().requirePrintable();
    } catch (TemplateError error) {
      diagnostics.warn(Code.TYPE_MISMATCH, error.at(expr.start(), expr.end()));
    }
  }

  private Inferred call(Expr.Call call, Inferred dot, int reach, @Nullable Inferred piped) {
    Builtin function = call.function();
    List<Inferred> arguments = new ArrayList<>();
    int reached = reach;
    for (Expr argument : call.arguments()) {
      Inferred value = infer(argument, dot, reached);
      arguments.add(value);
      reached &=
          function == Builtin.AND
              ? value.mayBeTrue()
              : function == Builtin.OR ? value.mayBeFalse() : Runs.ALL;
    }
    if (piped != null) {
      arguments.add(piped);
    }
    for (Inferred argument : arguments) {
      switch (function) {
        case AND, OR, NOT, EQ, NE -> {}
        case PRINT, PRINTF, PRINTLN, HTML, JS, URLQUERY -> print(argument, call, reach);
        default -> use(argument, reach);
      }
    }
    if (function.isOllamas()) {
      requireNotInLastTurn(
          function.id(), call.start(), call.start() + function.id().length(), reach);
    }
    try {
      return withTruth(
          call, arguments, function.resultType(arguments.stream().map(Inferred::type).toList()));
    } catch (TemplateError error) {
      diagnostics.broken(Code.TYPE_MISMATCH, error.at(call.start(), call.end()));
      return Inferred.UNKNOWN;
    }
  }

  /** Carries over what is known of the arguments' truth, for tests that choose between modes. */
  private static Inferred withTruth(Expr.Call call, List<Inferred> arguments, Type type) {
    boolean againstZero =
        arguments.size() == 2
            && call.arguments().length == 2
            && call.arguments()[1] instanceof Expr.Constant constant
            && constant.value().equals(0L);
    return switch (call.function()) {
      case AND -> arguments.stream().reduce(Inferred::and).orElseThrow().withSameTruth(type);
      case OR -> arguments.stream().reduce(Inferred::or).orElseThrow().withSameTruth(type);
      case NOT -> arguments.get(0).negated();
      case LEN -> arguments.get(0).withSameTruth(type);
      case EQ -> againstZero ? arguments.get(0).negated() : Inferred.of(type);
      case NE, GT -> againstZero ? arguments.get(0).withSameTruth(type) : Inferred.of(type);
      default -> Inferred.of(type);
    };
  }

  void requireNotInLastTurn(String what, int start, int end, int reach) {
    if ((reach & Runs.LAST_TURN) != 0 && keptInLastTurn.test(start)) {
      diagnostics.warn(
          Code.TYPE_MISMATCH,
          new TemplateError(
                  "Ollama has no " + what + " in a chat's last turn, so the request fails",
                  "Write the template as a range over .Messages, which runs only once.")
              .at(start, end));
    }
  }
}
