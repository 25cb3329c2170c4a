package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.Dialect;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.template.parse.LooseAction;
import dev.modelfile.runtime.internal.template.parse.LooseAction.Piece;
import dev.modelfile.runtime.internal.template.parse.Token;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.render.ServerHabits;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Type;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the type that a field is read from, in a template that may be half typed. It mends a copy
 * until that parses, and asks the type checker, so an editor agrees with the compiler.
 */
public final class FieldOwner {
  private static final Set<String> OPENERS = Set.of("if", "range", "with", "define", "block");
  private static final int MOST_REPAIRS = 50;

  /** Opens a block in which dot is not known. */
  private static final String UNKNOWN_DOT = "{{with index $ \"\"}}";

  /** Each action of the copy, which has no text between them. */
  private final List<String> copy = new ArrayList<>();

  /** What to put in each one's place if it does not parse. */
  private final List<String> standIns = new ArrayList<>();

  private int question = -1;

  private FieldOwner() {}

  /** Returns the owner of the field that starts at an offset, or ANY if that is not known. */
  public static Type at(String template, int fieldStart) {
    FieldOwner search = new FieldOwner();
    int depth = 0;
    for (LooseAction action : LooseAction.allOf(template)) {
      String word = action.firstWord();
      if (action.start() <= fieldStart && fieldStart < action.end()) {
        search.ask(action, template.substring(chainStart(action, fieldStart), fieldStart));
      }
      String text = template.substring(action.start(), action.end());
      if (OPENERS.contains(word)) {
        depth++;
        search.add(closed(text), word.equals("if") ? "{{if 1}}" : UNKNOWN_DOT);
      } else if (word.equals("end") && depth > 0) {
        depth--;
        search.add("{{end}}", "");
      } else if (!action.isComment()) {
        search.add(closed(text), "");
      }
    }
    search.add("{{end}}".repeat(depth), "");
    return search.question < 0 ? Type.ANY : search.answer();
  }

  private static String closed(String action) {
    return action.endsWith("}}") ? action : action + "}}";
  }

  /** Returns where a field's chain starts, as in {@code $call.Function} or {@code (index . 0)}. */
  private static int chainStart(LooseAction action, int fieldStart) {
    int start = fieldStart;
    int openParentheses = 0;
    for (int i = action.pieces().size() - 1; i >= 0; i--) {
      Piece piece = action.pieces().get(i);
      Token token = piece.token();
      boolean isLink =
          token == Token.FIELD || token == Token.VARIABLE || token == Token.CLOSE_PAREN;
      if (openParentheses > 0 || (isLink && piece.end() == start)) {
        start = piece.start();
        openParentheses += token == Token.CLOSE_PAREN ? 1 : token == Token.OPEN_PAREN ? -1 : 0;
      }
    }
    return start;
  }

  /** Adds an action that only reads a field of the chain, with the dot that the real one has. */
  private void ask(LooseAction action, String chain) {
    boolean isArm = action.firstWord().equals("else") && action.pieces().size() > 1;
    question = copy.size();
    add("{{" + (isArm ? "else " + action.pieces().get(1).text() + " " : "") + chain + ".X}}", "");
  }

  private void add(String action, String standIn) {
    copy.add(action);
    standIns.add(standIn);
  }

  private Type answer() {
    for (int repairs = 0; repairs <= MOST_REPAIRS && !copy.get(question).isEmpty(); repairs++) {
      String source = String.join("", copy);
      Span whole = Source.exact("", source).span(0, source.length());
      try {
        return check(Program.of(source), whole);
      } catch (TemplateError mistake) {
        int broken = actionAt(mistake.within(whole).start());
        copy.set(broken, standIns.get(broken));
      }
    }
    return Type.ANY;
  }

  private int actionAt(int offset) {
    int index = 0;
    for (int end = copy.get(0).length(); end <= offset && index + 1 < copy.size(); ) {
      end += copy.get(++index).length();
    }
    return index;
  }

  private Type check(Program program, Span whole) {
    int asked = String.join("", copy.subList(0, question + 1)).lastIndexOf(".X}}");
    Set<Type> owners = EnumSet.noneOf(Type.class);
    TypeDiagnostics unread =
        new TypeDiagnostics(
            whole, false, ServerHabits.NONE, new Diagnostics(Dialect.STRICT, Set.of()));
    unread.onFieldRead(
        (owner, start) -> {
          if (start == asked) {
            owners.add(owner);
          }
        });
    TypeChecker.check(program, unread);
    // A definition may be called with several types.
    return owners.size() == 1 ? owners.iterator().next() : Type.ANY;
  }
}
