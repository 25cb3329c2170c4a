package dev.modelfile.runtime.internal.template.parse;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Limits;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import dev.modelfile.runtime.internal.template.function.Builtin;
import dev.modelfile.runtime.internal.template.value.Field;
import dev.modelfile.runtime.internal.template.value.Nothing;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Type;
import dev.modelfile.runtime.internal.template.value.Utf8;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Parses what is inside an action: variables to set, then commands joined by pipes. */
final class PipelineParser {
  private static final int SHARED_PATHS = 1024;

  private static final int VARIABLE_WEIGHT = 4;
  private static final Expr[] NO_ARGUMENTS = {};

  private final Lexer lexer;

  /** A huge template repeats a few fields, and sharing them keeps its tree small. */
  private final Map<String, Field[]> singleFields = new HashMap<>();

  private Scope scope = new Scope();
  private int depth;
  private int values;
  private boolean hasLooseBytes;

  PipelineParser(Lexer lexer) {
    this.lexer = lexer;
  }

  Scope scope() {
    return scope;
  }

  void useScope(Scope next) {
    scope = next;
  }

  boolean hasLooseBytes() {
    return hasLooseBytes;
  }

  /** Opens a block or parentheses, which share one limit. */
  void descend() {
    if (++depth > Limits.TEMPLATE_DEPTH) {
      throw TemplateError.pastLimit(
              "the template nests more than " + Limits.TEMPLATE_DEPTH + " levels", "Flatten it.")
          .at(lexer.start(), lexer.end());
    }
  }

  private void count(int weight) {
    values += weight;
    if (values > Limits.TEMPLATE_VALUES) {
      throw TemplateError.pastLimit(
              "the template has more than " + Limits.TEMPLATE_VALUES + " values", "Shorten it.")
          .at(lexer.start(), lexer.end());
    }
  }

  void ascend() {
    depth--;
  }

  int depth() {
    return depth;
  }

  /** Parses up to the closing braces, and stops on them. */
  Expr parseToClose(boolean isRange) {
    return pipeline(Token.CLOSE, isRange);
  }

  private Expr pipeline(Token closer, boolean isRange) {
    int start = lexer.start();
    List<String> names = new ArrayList<>();
    while (lexer.token() == Token.VARIABLE && lexer.precedesAssignment()) {
      count(VARIABLE_WEIGHT);
      names.add(lexer.text());
      scope.mention(lexer.text());
      lexer.advance();
      Token sign = lexer.token();
      if (sign == Token.COMMA && (!isRange || names.size() > 1)) {
        throw lexer.error("too many variables", "Only range sets two, and nothing sets more.");
      }
      lexer.advance();
      if (sign != Token.COMMA) {
        return bind(names, sign == Token.DECLARE, commands(closer), start);
      }
      if (lexer.token() != Token.VARIABLE) {
        throw lexer.unexpected();
      }
    }
    Expr value = commands(closer);
    return names.isEmpty() ? value : bind(names, true, value, start);
  }

  private Expr bind(List<String> names, boolean declares, Expr value, int start) {
    int[] slots = new int[names.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = declares ? scope.bind(names.get(i)) : scope.slotOf(names.get(i));
      if (slots[i] == Scope.UNBOUND) {
        return unbound(names.get(i), List.of(value), start, value.end());
      }
    }
    return new Expr.Bind(
        slots.length > 1 ? slots[0] : -1, slots[slots.length - 1], value, start, value.end());
  }

  private Expr commands(Token closer) {
    List<Expr> stages = new ArrayList<>();
    while (lexer.token() != closer) {
      stages.add(command(!stages.isEmpty()));
      if (lexer.token() == Token.PIPE) {
        lexer.advance();
      } else if (lexer.token() == Token.CLOSE && closer != Token.CLOSE) {
        throw lexer.error("a parenthesis is still open", "Close it with ) before the action ends.");
      } else if (lexer.token() != closer) {
        throw lexer.unexpected();
      }
    }
    if (stages.isEmpty()) {
      throw lexer.error("a value is missing here", "Put a field, a variable or a call before it.");
    }
    Expr last = stages.get(stages.size() - 1);
    return stages.size() == 1
        ? last
        : new Expr.Pipe(stages.toArray(new Expr[0]), stages.get(0).start(), last.end());
  }

  private Expr command(boolean piped) {
    Expr head = operand();
    if (piped && (head instanceof Expr.Constant || head instanceof Expr.Dot)) {
      throw new TemplateError(
              "a pipe must lead to a function", "For 'either', write or before its arguments.")
          .at(head.start(), head.end());
    }
    List<Expr> arguments = new ArrayList<>();
    while (lexer.followsSpace()
        && lexer.token() != Token.CLOSE
        && lexer.token() != Token.CLOSE_PAREN
        && lexer.token() != Token.PIPE) {
      count(1);
      arguments.add(operand());
    }
    int end = lexer.previousEnd();
    if (head instanceof Expr.Call call) {
      return new Expr.Call(call.function(), arguments.toArray(NO_ARGUMENTS), head.start(), end);
    }
    if (piped || !arguments.isEmpty()) {
      arguments.add(0, head);
      return new Expr.Broken(
          "only a function takes arguments",
          "Put the function first, as in eq .Role \"user\".",
          arguments,
          head.start(),
          end);
    }
    return head instanceof Expr.Constant constant && constant.value() instanceof Nothing
        ? new Expr.Broken("nil can only be an argument", "Remove it.", List.of(), head.start(), end)
        : head;
  }

  private Expr operand() {
    int start = lexer.start();
    count(1);
    if (lexer.token() == Token.FIELD) {
      return new Expr.Access(null, path(), start, lexer.previousEnd());
    }
    Expr term = term();
    lexer.advance();
    if (lexer.token() != Token.FIELD || lexer.followsSpace()) {
      return term;
    }
    if (term instanceof Expr.Constant || term instanceof Expr.Dot) {
      throw lexer.unexpected();
    }
    return new Expr.Access(term, path(), start, lexer.previousEnd());
  }

  private Field[] path() {
    List<Field> path = new ArrayList<>();
    Field[] single;
    do {
      if (singleFields.size() > SHARED_PATHS) {
        singleFields.clear();
      }
      String name = lexer.text().substring(1);
      single = singleFields.get(name);
      if (single == null) {
        single = new Field[] {Field.named(name)};
        singleFields.put(name, single);
      }
      path.add(single[0]);
      lexer.advance();
    } while (lexer.token() == Token.FIELD && !lexer.followsSpace());
    return path.size() == 1 ? single : path.toArray(new Field[0]);
  }

  /** Parses one term, and stops on its last token. */
  private Expr term() {
    int start = lexer.start();
    int end = lexer.end();
    try {
      return switch (lexer.token()) {
        case DOT -> new Expr.Dot(start, end);
        case VARIABLE -> variable(lexer.text(), start, end);
        case WORD -> word(lexer.text(), start, end);
        case NUMBER -> number(Literals.number(lexer.text()), start, end);
        case CHARACTER -> new Expr.Constant(Literals.character(lexer.text()), start, end);
        case STRING -> new Expr.Constant(string(), start, end);
        case OPEN_PAREN -> group(start);
        default -> throw lexer.unexpected();
      };
    } catch (TemplateError error) {
      throw error.at(start, end);
    }
  }

  private String string() {
    String text = Literals.string(lexer.text());
    hasLooseBytes |= Utf8.hasLooseBytes(text);
    return text;
  }

  private Expr group(int start) {
    descend();
    lexer.advance();
    Expr inner = pipeline(Token.CLOSE_PAREN, false);
    ascend();
    return new Expr.Group(inner, start, lexer.end());
  }

  private static Expr number(Object value, int start, int end) {
    return value instanceof BigInteger
        ? new Expr.Broken(
            value + " is too large for an integer", "Write it as a float.", List.of(), start, end)
        : new Expr.Constant(value, start, end);
  }

  private Expr variable(String name, int start, int end) {
    if (!scope.isMentioned(name)) {
      throw unbound(name, List.of(), start, end).error();
    }
    int slot = scope.slotOf(name);
    return slot == Scope.UNBOUND
        ? unbound(name, List.of(), start, end)
        : new Expr.Variable(slot, start, end);
  }

  private static Expr.Broken unbound(String name, List<Expr> parts, int start, int end) {
    return new Expr.Broken(
        "unknown variable " + Characters.quoted(name),
        "Declare it first with :=. A variable ends with the block that declares it.",
        parts,
        start,
        end);
  }

  private static Expr word(String word, int start, int end) {
    Builtin function = Builtin.named(word);
    if (function != null) {
      return new Expr.Call(function, NO_ARGUMENTS, start, end);
    }
    return switch (word) {
      case "true", "false" -> new Expr.Constant(word.equals("true"), start, end);
      case "nil" -> new Expr.Constant(Nothing.MISSING, start, end);
      default -> throw unknownFunction(word);
    };
  }

  static TemplateError unknownFunction(String word) {
    String problem = "unknown function " + Characters.quoted(word);
    return switch (word) {
      case "endif", "endfor" ->
          new TemplateError(problem, "Every block closes with end.").suggesting("end");
      case "elif", "elseif" -> new TemplateError(problem, "Write else if.").suggesting("else if");
      case "add", "sub", "mul", "div", "mod", "inc", "dec", "last" ->
          new TemplateError(
              problem,
              "Templates have no arithmetic. Message $i is the last if eq (len (slice $.Messages"
                  + " $i)) 1.");
      case "define" -> new TemplateError(problem, "A define cannot stand inside another block.");
      default -> misspelt(word, problem);
    };
  }

  private static TemplateError misspelt(String word, String problem) {
    List<String> functions = Stream.of(Builtin.values()).map(Builtin::id).toList();
    Optional<String> field = Spelling.nearest(word, Field.namesIn(Type.REQUEST), 1);
    String meant =
        field.isPresent() ? "." + field.get() : Spelling.nearest(word, functions).orElse(null);
    return meant == null
        ? new TemplateError(problem, "The functions are " + String.join(", ", functions) + ".")
        : new TemplateError(problem, "Did you mean " + meant + "?").suggesting(meant);
  }
}
