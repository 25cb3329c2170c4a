package dev.modelfile.runtime.internal.template.parse;

import org.jspecify.annotations.Nullable;

/** A piece of a template's body. Arrays are never changed once they are in a node. */
@SuppressWarnings("ArrayRecordComponent") // Rendering walks these, and never compares them.
public sealed interface Node {
  /** Text to copy. */
  record Text(String text) implements Node {}

  /** An action, which prints its value unless it sets a variable. */
  record Action(Expr value) implements Node {}

  /**
   * An {@code if} or a {@code with}. A chain of {@code else if} is one node, so it adds no depth.
   *
   * @param otherwise null if there is no {@code else}
   */
  record Branch(boolean setsDot, Arm[] arms, Node @Nullable [] otherwise) implements Node {}

  /** A condition, and what runs if it holds. */
  record Arm(Expr condition, Node[] body) {}

  /** A {@code range}. Its source is an {@link Expr.Bind} if it has variables. */
  record Range(Expr source, Node[] body, Node @Nullable [] otherwise, BodyByRole bodyByRole)
      implements Node {
    public Range(Expr source, Node[] body, Node @Nullable [] otherwise) {
      this(source, body, otherwise, new BodyByRole(body));
    }
  }

  /**
   * A {@code template} or {@code block} action.
   *
   * @param depth how many blocks of the calling template are open around it
   */
  record Include(Definition target, Expr argument, int depth, int start, int end) implements Node {}

  /** Leaves a loop, or its current round. */
  enum Jump implements Node {
    BREAK,
    CONTINUE
  }
}
