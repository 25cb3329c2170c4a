package dev.modelfile.runtime.internal.template.parse;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.template.value.TemplateError;

/** Steps through a template: the text between actions, and the tokens inside one. */
final class Lexer {

  private final String source;
  private Token token = Token.CLOSE;
  private int start;
  private int end;
  private int previousEnd;
  private int actionStart;

  Lexer(String source) {
    this(source, 0);
  }

  /** Starts at an offset that is outside any action. */
  Lexer(String source, int from) {
    this.source = source;
    this.start = from;
    this.end = from;
  }

  Token token() {
    return token;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  int previousEnd() {
    return previousEnd;
  }

  int actionStart() {
    return actionStart;
  }

  String text() {
    return source.substring(start, end);
  }

  boolean isWord(String word) {
    return token == Token.WORD && end - start == word.length() && source.startsWith(word, start);
  }

  boolean followsSpace() {
    return start > previousEnd;
  }

  /** Whether {@code :=}, {@code =} or a comma comes next. */
  boolean precedesAssignment() {
    int next = skipSpace(end);
    return charAt(next) == '=' || charAt(next) == ',' || source.startsWith(":=", next);
  }

  boolean atEnd() {
    return end == source.length();
  }

  /** After a closed action, reads up to the next one, less the blanks that trim markers remove. */
  String readText() {
    int from = end - start > 2 ? skipSpace(end) : end;
    int open = source.indexOf("{{", from);
    end = open < 0 ? source.length() : open;
    start = end;
    int to = end;
    while (open >= 0 && trimsLeft(open) && to > from && isSpace(source.charAt(to - 1))) {
      to--;
    }
    return source.substring(from, to);
  }

  /** Moves to the first token of the action here. Returns false if it was only a comment. */
  boolean openAction() {
    actionStart = end;
    end += trimsLeft(end) ? 4 : 2;
    if (!source.startsWith("/*", end)) {
      advance();
      return true;
    }
    int close = source.indexOf("*/", end + 2);
    if (close < 0 || !closesAt(close + 2)) {
      throw new TemplateError(
              close < 0 ? "this comment is never closed" : "a comment must end its action",
              "End it with */}} or */ -}}.")
          .at(actionStart, end + 2);
    }
    return false;
  }

  void advance() {
    previousEnd = end;
    start = skipSpace(end);
    if ((start > end && closesAt(start - 1)) || closesAt(start)) {
      return;
    }
    if (start == source.length()) {
      throw new TemplateError("this action is never closed", "Close it with }}.")
          .at(actionStart, actionStart + 2);
    }
    char first = source.charAt(start);
    end = start + 1;
    token =
        switch (first) {
          case '|' -> Token.PIPE;
          case ',' -> Token.COMMA;
          case '(' -> Token.OPEN_PAREN;
          case ')' -> Token.CLOSE_PAREN;
          case '=' -> Token.ASSIGN;
          case ':' -> readDeclare();
          case '"', '`' -> readQuoted(first, Token.STRING);
          case '\'' -> readQuoted(first, Token.CHARACTER);
          case '$' -> readName(Token.VARIABLE);
          case '.' ->
              Characters.isDigit(charAt(end))
                  ? readNumber()
                  : isNameAt(end) ? readName(Token.FIELD) : readName(Token.DOT);
          default -> readNumberOrWord(first);
        };
  }

  TemplateError unexpected() {
    String text = text();
    String fix =
        switch (text) {
          case "=", "!", "<", ">" ->
              "Compare with a function, as in eq .Role \"user\". Declare a variable with :=.";
          case "&" -> "Write 'and' before its arguments, as in and .System .Prompt.";
          case "}" -> "Close the action with }}.";
          case "{" -> "To print a brace before an action, write {{ \"{\" }}.";
          case "\\" ->
              "A Modelfile has no escapes, so a quote inside an action needs no backslash.";
          case "[" -> "Use index, as in index .Messages 0.";
          case "\u201c", "\u201d" -> "Type straight quotes.";
          default -> "An action is a value, or a function followed by its arguments.";
        };
    return error("unexpected " + Characters.quoted(text.strip()), fix);
  }

  TemplateError error(String message, String fix) {
    return new TemplateError(message, fix).at(start, end);
  }

  private boolean trimsLeft(int open) {
    return charAt(open + 2) == '-' && isSpace(charAt(open + 3));
  }

  /** Makes the closing braces the token, if they or their trim marker are at an offset. */
  private boolean closesAt(int at) {
    int length =
        source.startsWith("}}", at)
            ? 2
            : isSpace(charAt(at)) && source.startsWith("-}}", at + 1) ? 4 : 0;
    if (length > 0) {
      token = Token.CLOSE;
      start = at;
      end = at + length;
    }
    return length > 0;
  }

  private Token readDeclare() {
    if (charAt(end) != '=') {
      throw unexpected();
    }
    end++;
    return Token.DECLARE;
  }

  private Token readQuoted(char quote, Token kind) {
    while (end < source.length()
        && source.charAt(end) != quote
        && (quote == '`' || source.charAt(end) != '\n')) {
      end += quote != '`' && source.charAt(end) == '\\' && charAt(end + 1) != '\n' ? 2 : 1;
    }
    if (charAt(end) != quote) {
      throw new TemplateError(
              "this " + quote + " is never closed", "Close it before the action ends.")
          .at(start, start + 1);
    }
    end++;
    return kind;
  }

  private Token readNumberOrWord(char first) {
    if (first == '+' || first == '-' || Characters.isDigit(first)) {
      return readNumber();
    }
    end = source.offsetByCodePoints(start, 1);
    if (!isNameAt(start)) {
      throw unexpected();
    }
    return readName(Token.WORD);
  }

  /** Takes all that could belong to a number, and leaves judging it to {@link Literals}. */
  private Token readNumber() {
    while (Characters.isWord(charAt(end))
        || charAt(end) == '.'
        || charAt(end) == '+'
        || charAt(end) == '-') {
      end++;
    }
    return Token.NUMBER;
  }

  private Token readName(Token kind) {
    while (isNameAt(end)) {
      end += Character.charCount(source.codePointAt(end));
    }
    if (end < source.length()
        && !isSpace(charAt(end))
        && ".,|:()".indexOf(charAt(end)) < 0
        && !source.startsWith("}}", end)) {
      start = end;
      end = source.offsetByCodePoints(start, 1);
      throw unexpected();
    }
    return kind;
  }

  private boolean isNameAt(int at) {
    int c = at < source.length() ? source.codePointAt(at) : ' ';
    return c < 0x80 ? Characters.isWord(c) : Character.isLetterOrDigit(c);
  }

  private int skipSpace(int from) {
    int at = from;
    while (isSpace(charAt(at))) {
      at++;
    }
    return at;
  }

  private char charAt(int at) {
    return at < source.length() ? source.charAt(at) : 0;
  }

  private static boolean isSpace(char c) {
    return Characters.isSpaceOrTab(c) || Characters.isLineBreak(c);
  }
}
