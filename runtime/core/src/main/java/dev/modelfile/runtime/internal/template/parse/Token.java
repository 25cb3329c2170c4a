package dev.modelfile.runtime.internal.template.parse;

/** The kinds of piece inside an action. */
public enum Token {
  CLOSE,
  WORD,
  FIELD,
  VARIABLE,
  DOT,
  NUMBER,
  CHARACTER,
  STRING,
  DECLARE,
  ASSIGN,
  PIPE,
  COMMA,
  OPEN_PAREN,
  CLOSE_PAREN
}
