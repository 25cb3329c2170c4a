package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.template.parse.Expr;
import dev.modelfile.runtime.internal.template.render.ServerHabits;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Reports what the type checker finds, once for each cause on a line. */
final class TypeDiagnostics {

  /**
   * Tested at the top level, this name is never true, and teaches Ollama the tag of a tool call.
   */
  private static final String TEACHES_TAG = "ToolCalls";

  private final Span template;
  private final boolean isInUse;
  private final ServerHabits habits;
  private final Diagnostics diagnostics;
  private final Set<String> reported = new HashSet<>();
  private final Map<String, List<Inferred.Origin>> unknownButOnlyTested = new LinkedHashMap<>();
  private final Set<String> unknownAndUsed = new HashSet<>();
  private final Set<String> unavailable = new HashSet<>();
  private @Nullable ObjIntConsumer<Type> fieldListener;
  private boolean muted;
  private boolean hasFaults;

  TypeDiagnostics(Span template, boolean isInUse, ServerHabits habits, Diagnostics diagnostics) {
    this.template = template;
    this.isInUse = isInUse;
    this.habits = habits;
    this.diagnostics = diagnostics;
  }

  /** Sets who hears, for each field in the template, of the type that it is read from. */
  void onFieldRead(ObjIntConsumer<Type> listener) {
    fieldListener = listener;
  }

  void fieldRead(Type owner, int start) {
    if (!muted && fieldListener != null) {
      fieldListener.accept(owner, start);
    }
  }

  /** Ignores reports while the types of variables are still being worked out. */
  void mute(boolean muted) {
    this.muted = muted;
  }

  void broken(Code code, TemplateError error) {
    hasFaults |= !muted;
    if (isNew(error)) {
      diagnostics.report(code, error.within(template), error.problem(), error.advice(template));
    }
  }

  void warn(Code code, TemplateError error) {
    if (isNew(error)) {
      diagnostics.report(
          Severity.WARNING, code, error.within(template), error.problem(), error.advice(template));
    }
  }

  void unavailable(Inferred.Origin origin, String why) {
    String name = origin.field().name();
    unavailable.add(name);
    warn(
        Code.UNAVAILABLE_FIELD,
        new TemplateError("." + name + " is never filled in here", why)
            .at(origin.start(), origin.end()));
  }

  /** Notes something that Ollama can run and {@code render} cannot. */
  void unsupported(TemplateError error) {
    if (isInUse && isNew(error)) {
      diagnostics.report(
          Code.RENDER_UNSUPPORTED,
          error.within(template),
          "render would throw here, though Ollama can run it: " + error.problem(),
          error.fix() + " Or ask a server for the prompt, with 'render --model'.");
    }
  }

  /**
   * Reports a value that reaches the model in Go's own notation.
   *
   * @param isArgument whether a call in its place needs parentheses
   */
  void checkNotStruct(Type type, Expr printed, boolean isArgument) {
    boolean isOldTool = type == Type.TOOL && habits.printsToolAsStruct();
    if (!isInUse || !isListening() || !(isOldTool || type.printsAsStruct())) {
      return;
    }
    String written = template.part(printed.start(), printed.end()).text();
    String call =
        "json "
            + (printed instanceof Expr.Call || printed instanceof Expr.Pipe
                ? "(" + written + ")"
                : written);
    String problem =
        (isOldTool ? "this version of Ollama prints " : "Ollama prints ")
            + type.noun()
            + " as a Go struct, such as "
            + exampleOf(type);
    warn(
        Code.STRUCT_PRINTED,
        new TemplateError(problem, "Models expect JSON. Write " + Characters.quoted(call) + ".")
            .at(printed.start(), printed.end())
            .suggesting(isArgument ? "(" + call + ")" : call));
  }

  private static String exampleOf(Type type) {
    return switch (type) {
      case MESSAGE -> "{user Hi  [] []  }";
      case TOOL_CALL, TOOL_CALLS -> "{ {0 now {}}}";
      case CALLED_FUNCTION -> "{0 now {}}";
      case TOOL -> "{function <nil> {now The time {object <nil> <nil> [] {}}}}";
      case FUNCTION -> "{now The time {object <nil> <nil> [] {}}}";
      case PARAMETERS -> "{object <nil> <nil> [] {}}";
      default -> "{[] string <nil> A city [] <nil> []}";
    };
  }

  void unknownName(Inferred.Origin origin, boolean used) {
    if (muted || unknownButOnlyTested.size() + unknownAndUsed.size() > diagnostics.mostHeld()) {
      return;
    }
    String name = origin.field().name();
    if (used) {
      unknownAndUsed.add(name);
      broken(Code.UNKNOWN_FIELD, unknown(origin));
    } else if (!name.equals(TEACHES_TAG)) {
      List<Inferred.Origin> places =
          unknownButOnlyTested.computeIfAbsent(name, unused -> new ArrayList<>());
      if (places.isEmpty()
          || (diagnostics.isForFixing()
              && places.size() < diagnostics.mostHeld()
              && unknown(origin).hasEdit())) {
        places.add(origin);
      }
    }
  }

  TemplateVerdict finish() {
    unknownButOnlyTested.keySet().removeAll(unknownAndUsed);
    for (List<Inferred.Origin> places : unknownButOnlyTested.values()) {
      places.forEach(origin -> warn(Code.UNKNOWN_FIELD, unknown(origin)));
    }
    return new TemplateVerdict(
        false, hasFaults, unknownAndUsed, unknownButOnlyTested.keySet(), unavailable);
  }

  private static TemplateError unknown(Inferred.Origin origin) {
    return origin.field().unknownIn(Type.REQUEST, false).at(origin.start(), origin.end());
  }

  boolean isListening() {
    return !muted && reported.size() < diagnostics.mostHeld();
  }

  private boolean isNew(TemplateError error) {
    Span place = error.within(template);
    return isListening()
        && reported.add(
            (diagnostics.isForFixing() && error.hasEdit() ? "at " + place.start() : place.line())
                + error.problem());
  }
}
