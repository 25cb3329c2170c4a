package dev.modelfile.runtime.internal.template.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.template.function.Builtin;
import dev.modelfile.runtime.internal.template.function.Printf;
import dev.modelfile.runtime.internal.template.parse.Expr;
import dev.modelfile.runtime.internal.template.render.LastTurn;
import dev.modelfile.runtime.internal.template.value.Field;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out the types of one definition's expressions, and reports those that would fail. */
final class ExprTypes {
  private final Runs runs;
  private final Variables variables;
  private final TypeDiagnostics diagnostics;
  private final @Nullable LastTurn lastTurn;

  ExprTypes(
      Runs runs, Variables variables, TypeDiagnostics diagnostics, @Nullable LastTurn lastTurn) {
    this.runs = runs;
    this.variables = variables;
    this.diagnostics = diagnostics;
    this.lastTurn = lastTurn;
  }

  /** Infers an expression's value where the given runs reach it. */
  Inferred infer(Expr expr, Inferred dot, Reach reach) {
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
      Piped piped = null;
      for (Expr stage : pipe.stages()) {
        Inferred value =
            stage instanceof Expr.Call call
                ? call(call, dot, reach, piped)
                : infer(stage, dot, reach);
        piped =
            new Piped(
                value,
                piped == null ? stage : new Expr.Pipe(pipe.stages(), pipe.start(), stage.end()));
      }
      return requireNonNull(piped).value();
    } else if (expr instanceof Expr.Broken broken) {
      diagnostics.broken(Code.TYPE_MISMATCH, broken.error());
      return Inferred.UNKNOWN;
    }
    return dot;
  }

  /** What a pipe brings to a call, and the text that it comes from. */
  private record Piped(Inferred value, Expr written) {}

  private Inferred access(Expr.Access access, Inferred dot, Reach reach) {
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
          boolean ownerIsDot = access.target() == null && start == access.start();
          diagnostics.broken(
              Code.UNKNOWN_FIELD, field.unknownIn(value.type(), ownerIsDot).at(start, end));
        }
        return Inferred.UNKNOWN;
      } else {
        value = Inferred.of(type);
      }
    }
    return value;
  }

  /** Notes that a value is needed and not merely tested, so it must be set. */
  void use(Inferred value, Reach reach) {
    Inferred.Origin origin = value.origin();
    if (origin == null || !diagnostics.isListening()) {
      return;
    }
    String name = origin.field().name();
    if (origin.field().typeIn(Type.REQUEST) == null) {
      diagnostics.unknownName(origin, true);
    } else {
      String why = runs.whyUnset(name, reach);
      if (why != null) {
        diagnostics.unavailable(origin, why);
      }
    }
  }

  /** Checks a value that an action prints. */
  void print(Inferred value, Expr expr, Reach reach) {
    print(value, expr, false, reach);
  }

  private void print(Inferred value, Expr expr, boolean isArgument, Reach reach) {
    use(value, reach);
    try {
      value.type().requirePrintable();
      if (!reach.isEmpty()) {
        diagnostics.checkNotStruct(value.type(), expr, isArgument);
      }
    } catch (TemplateError error) {
      diagnostics.warn(Code.TYPE_MISMATCH, error.at(expr.start(), expr.end()));
    }
  }

  private Inferred call(Expr.Call call, Inferred dot, Reach reach, @Nullable Piped piped) {
    Builtin function = call.function();
    List<Inferred> arguments = new ArrayList<>();
    Reach reached = reach;
    for (Expr argument : call.arguments()) {
      Inferred value = infer(argument, dot, reached);
      arguments.add(value);
      if (function == Builtin.AND || function == Builtin.OR) {
        reached = reached.and(function == Builtin.AND ? value.mayBeTrue() : value.mayBeFalse());
      }
    }
    if (piped != null) {
      arguments.add(piped.value());
    }
    List<Type> types = new ArrayList<>();
    for (Inferred argument : arguments) {
      Expr written =
          types.size() < call.arguments().length
              ? call.arguments()[types.size()]
              : requireNonNull(piped).written();
      types.add(argument.type());
      switch (function) {
        case AND, OR, NOT, EQ, NE -> {}
        case PRINT, PRINTF, PRINTLN, HTML, JS, URLQUERY -> print(argument, written, true, reach);
        default -> use(argument, reach);
      }
    }
    if (function.isOllamas()) {
      requireNotInLastTurn(
          function.id(), call.start(), call.start() + function.id().length(), reach);
    }
    try {
      Type result = function.resultType(types);
      checkFormat(call, types);
      return withTruth(call, arguments, result);
    } catch (TemplateError error) {
      diagnostics.broken(Code.TYPE_MISMATCH, error.at(call.start(), call.end()));
      return Inferred.UNKNOWN;
    }
  }

  private void checkFormat(Expr.Call call, List<Type> types) {
    if (call.function() == Builtin.PRINTF
        && diagnostics.isListening()
        && call.arguments().length > 0
        && call.arguments()[0] instanceof Expr.Constant constant
        && constant.value() instanceof String format) {
      try {
        Printf.requireSupported(format, types.subList(1, types.size()));
      } catch (TemplateError error) {
        diagnostics.unsupported(error.at(constant.start(), constant.end()));
      }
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
      case AND, OR -> {
        Inferred all = arguments.get(0);
        for (Inferred argument : arguments) {
          all = call.function() == Builtin.AND ? all.and(argument) : all.or(argument);
        }
        yield all.withSameTruth(type);
      }
      case NOT -> arguments.get(0).negated();
      case LEN -> arguments.get(0).withSameTruth(type);
      case EQ -> againstZero ? arguments.get(0).negated() : Inferred.of(type);
      case NE, GT -> againstZero ? arguments.get(0).withSameTruth(type) : Inferred.of(type);
      default -> Inferred.of(type);
    };
  }

  void requireNotInLastTurn(String what, int start, int end, Reach reach) {
    if (reach.lastTurn() && requireNonNull(lastTurn).keeps(start)) {
      diagnostics.warn(
          Code.TYPE_MISMATCH,
          new TemplateError(
                  "Ollama has no " + what + " in a chat's last turn, so the request fails",
                  "Write the template as a range over .Messages, which runs only once.")
              .at(start, end));
    }
  }
}
