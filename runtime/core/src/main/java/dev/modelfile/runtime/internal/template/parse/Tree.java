package dev.modelfile.runtime.internal.template.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * A parsed template.
 *
 * @param definitions all that have a body, the main one included
 * @param hasLooseBytes whether a string literal holds part of a character
 */
public record Tree(Definition main, List<Definition> definitions, boolean hasLooseBytes) {

  /** Visits every node of a body, at any depth. */
  public static void forEachNode(Node[] body, Consumer<Node> visitor) {
    for (Node node : body) {
      visitor.accept(node);
      for (Node[] inner : bodiesOf(node)) {
        forEachNode(inner, visitor);
      }
    }
  }

  /**
   * Returns the bodies directly inside a node: each arm's or the loop's, and then that of its
   * {@code else}.
   */
  public static List<Node[]> bodiesOf(Node node) {
    if (node instanceof Node.Branch branch) {
      List<Node[]> bodies = new ArrayList<>(branch.arms().length + 1);
      for (Node.Arm arm : branch.arms()) {
        bodies.add(arm.body());
      }
      if (branch.otherwise() != null) {
        bodies.add(branch.otherwise());
      }
      return bodies;
    }
    if (node instanceof Node.Range range) {
      return range.otherwise() == null
          ? Collections.singletonList(range.body())
          : List.of(range.body(), range.otherwise());
    }
    return List.of();
  }

  /** Returns the expressions that a node itself evaluates. */
  public static List<Expr> expressionsOf(Node node) {
    if (node instanceof Node.Action action) {
      return List.of(action.value());
    } else if (node instanceof Node.Branch branch) {
      List<Expr> conditions = new ArrayList<>(branch.arms().length);
      for (Node.Arm arm : branch.arms()) {
        conditions.add(arm.condition());
      }
      return conditions;
    } else if (node instanceof Node.Range range) {
      return List.of(range.source());
    }
    return node instanceof Node.Include include ? List.of(include.argument()) : List.of();
  }
}
