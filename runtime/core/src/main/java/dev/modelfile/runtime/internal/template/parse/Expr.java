package dev.modelfile.runtime.internal.template.parse;

import dev.modelfile.runtime.internal.template.function.Builtin;
import dev.modelfile.runtime.internal.template.value.Field;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something with a value, and its offsets in the template. */
@SuppressWarnings("ArrayRecordComponent") // Rendering walks these, and never compares them.
public sealed interface Expr {
  int start();

  int end();

  /** Returns the expressions directly inside it. */
  default List<Expr> parts() {
    return List.of();
  }

  /** A literal. */
  record Constant(Object value, int start, int end) implements Expr {}

  /** The current value. */
  record Dot(int start, int end) implements Expr {}

  /** A variable, by its place in the running template's frame. {@code $} is slot 0. */
  record Variable(int slot, int start, int end) implements Expr {}

  /**
   * Fields of a value, as in {@code $call.Function.Name}.
   *
   * @param target null for dot
   */
  record Access(@Nullable Expr target, Field[] path, int start, int end) implements Expr {
    @Override
    public List<Expr> parts() {
      return target == null ? List.of() : List.of(target);
    }

    /** Whether it follows a call or parentheses, where Ollama does not look for names. */
    public boolean isChain() {
      return target instanceof Group || target instanceof Call;
    }

    /** Whether it is written as {@code .Name}, with no variable before it. */
    public boolean startsWith(String name) {
      return target == null && path[0].name().equals(name);
    }
  }

  /** A function and its arguments, less any that a pipe brings. */
  record Call(Builtin function, Expr[] arguments, int start, int end) implements Expr {
    @Override
    public List<Expr> parts() {
      return Arrays.asList(arguments);
    }
  }

  /** Two or more stages. Each after the first is a {@link Call} or is {@link Broken}. */
  record Pipe(Expr[] stages, int start, int end) implements Expr {
    @Override
    public List<Expr> parts() {
      return Arrays.asList(stages);
    }
  }

  /** A pipeline in parentheses. */
  record Group(Expr inner, int start, int end) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of(inner);
    }
  }

  /**
   * Sets a variable, or the two of a range.
   *
   * @param keySlot -1 if there is only one
   */
  record Bind(int keySlot, int slot, Expr value, int start, int end) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of(value);
    }
  }

  /** Something that Go parses, and fails on if it is ever run. */
  record Broken(String problem, String fix, List<Expr> parts, int start, int end) implements Expr {
    public TemplateError error() {
      return new TemplateError(problem, fix).at(start, end);
    }
  }
}
