package dev.modelfile.runtime.internal.template.function;

import dev.modelfile.Chat;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.Json;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.ToolValues;
import dev.modelfile.runtime.internal.template.value.Truth;
import dev.modelfile.runtime.internal.template.value.Type;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Go's template functions, and the four that Ollama adds. */
public enum Builtin {
  AND("and", 1, Arity.ANY),
  OR("or", 1, Arity.ANY),
  NOT("not", 1, 1),
  EQ("eq", 2, Arity.ANY),
  NE("ne", 2, 2),
  LT("lt", 2, 2),
  LE("le", 2, 2),
  GT("gt", 2, 2),
  GE("ge", 2, 2),
  LEN("len", 1, 1),
  INDEX("index", 1, Arity.ANY),
  SLICE("slice", 1, 4),
  PRINT("print", 0, Arity.ANY),
  PRINTF("printf", 1, Arity.ANY),
  PRINTLN("println", 0, Arity.ANY),
  HTML("html", 0, Arity.ANY),
  JS("js", 0, Arity.ANY),
  URLQUERY("urlquery", 0, Arity.ANY),
  CALL("call", 1, Arity.ANY),

  JSON("json", 1, 1, Provider.OLLAMA),
  /** Ollama takes a layout here, and ignores it. */
  CURRENT_DATE("currentDate", 0, Arity.ANY, Provider.OLLAMA),
  YESTERDAY_DATE("yesterdayDate", 0, Arity.ANY, Provider.OLLAMA),
  TO_TYPE_SCRIPT_TYPE("toTypeScriptType", 1, 1, Provider.OLLAMA);

  private enum Provider {
    GO,
    OLLAMA
  }

  private static final class Arity {
    static final int ANY = Integer.MAX_VALUE;
  }

  private static final Map<String, Builtin> BY_ID = new HashMap<>();

  static {
    for (Builtin function : values()) {
      BY_ID.put(function.id, function);
    }
  }

  private final String id;
  private final int fewestArguments;
  private final int mostArguments;

  private final Provider provider;

  Builtin(String id, int fewestArguments, int mostArguments) {
    this(id, fewestArguments, mostArguments, Provider.GO);
  }

  Builtin(String id, int fewestArguments, int mostArguments, Provider provider) {
    this.provider = provider;
    this.id = id;
    this.fewestArguments = fewestArguments;
    this.mostArguments = mostArguments;
  }

  public static @Nullable Builtin named(String id) {
    return BY_ID.get(id);
  }

  public String id() {
    return id;
  }

  public boolean isOllamas() {
    return provider == Provider.OLLAMA;
  }

  public void requireArity(int count) {
    if (count < fewestArguments || count > mostArguments) {
      String wanted =
          fewestArguments == mostArguments
              ? "" + fewestArguments
              : count < fewestArguments
                  ? "at least " + fewestArguments
                  : "at most " + mostArguments;
      throw new TemplateError(
          id
              + " takes "
              + wanted
              + (wanted.endsWith("1") ? " argument" : " arguments")
              + ", not "
              + count,
          "A call that is itself an argument needs parentheses.");
    }
  }

  /** Runs it. The caller runs {@code and} and {@code or}, which skip some of their arguments. */
  public Object apply(Object[] arguments, Budget budget, Chat chat) {
    return switch (this) {
      case AND, OR -> throw new AssertionError(this);
      case NOT -> !Truth.of(arguments[0]);
      case EQ -> Comparisons.equalsAny(arguments);
      case NE -> !Comparisons.equalsAny(arguments);
      case LT -> Comparisons.order(arguments[0], arguments[1]) < 0;
      case LE -> Comparisons.order(arguments[0], arguments[1]) <= 0;
      case GT -> Comparisons.order(arguments[0], arguments[1]) > 0;
      case GE -> Comparisons.order(arguments[0], arguments[1]) >= 0;
      case LEN -> Sequences.length(arguments[0]);
      case INDEX -> Sequences.index(arguments);
      case SLICE -> Sequences.slice(arguments, budget);
      case PRINT -> Printing.print(arguments, budget);
      case PRINTF -> Printf.format(arguments, budget);
      case PRINTLN -> Printing.println(arguments, budget);
      case HTML -> Printing.escape(arguments, Printing::html, budget);
      case JS -> Printing.escape(arguments, Printing::js, budget);
      case URLQUERY -> Printing.escape(arguments, Printing::urlQuery, budget);
      case CALL -> throw nothingToCall();
      case JSON -> Json.of(arguments[0], budget);
      case CURRENT_DATE -> LocalDate.now(chat.clock()).toString();
      case YESTERDAY_DATE -> LocalDate.now(chat.clock()).minusDays(1).toString();
      case TO_TYPE_SCRIPT_TYPE -> ToolValues.typeScriptType(arguments[0]);
    };
  }

  /** Returns the type of the result, or fails as {@link #apply} would on values of these types. */
  public Type resultType(List<Type> arguments) {
    requireArity(arguments.size());
    return switch (this) {
      case AND, OR -> arguments.stream().distinct().count() == 1 ? arguments.get(0) : Type.ANY;
      case NOT -> Type.BOOL;
      case EQ, NE -> Comparisons.equalityType(arguments);
      case LT, LE, GT, GE -> Comparisons.orderType(arguments.get(0), arguments.get(1));
      case LEN -> Sequences.lengthType(arguments.get(0));
      case INDEX -> arguments.stream().skip(1).reduce(arguments.get(0), Sequences::indexType);
      case SLICE -> Sequences.sliceType(arguments);
      case CALL -> throw nothingToCall();
      case PRINTF -> Printf.requireFormat(arguments.get(0));
      case PRINT,
          PRINTLN,
          HTML,
          JS,
          URLQUERY,
          JSON,
          CURRENT_DATE,
          YESTERDAY_DATE,
          TO_TYPE_SCRIPT_TYPE ->
          Type.STRING;
    };
  }

  private static TemplateError nothingToCall() {
    return new TemplateError(
        "call needs a function, and a request holds none",
        "Name the function directly, without 'call'.");
  }
}
