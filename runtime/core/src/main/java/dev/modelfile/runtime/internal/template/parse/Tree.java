package dev.modelfile.runtime.internal.template.parse;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed template.
 *
 * @param definitions all that have a body, the main one included
 * @param hasLooseBytes whether a string literal holds part of a character
 */
public record Tree(Definition main, List<Definition> definitions, boolean hasLooseBytes) {
  /** Visits every node of a body, at any depth. */
  public static void forEachNode(Node @Nullable [] body, Consumer<Node> visitor) {
    if (body == null) {
      return;
    }
    for (Node node : body) {
      visitor.accept(node);
      if (node instanceof Node.Branch branch) {
        for (Node.Arm arm : branch.arms()) {
          forEachNode(arm.body(), visitor);
        }
        forEachNode(branch.otherwise(), visitor);
      } else if (node instanceof Node.Range range) {
        forEachNode(range.body(), visitor);
        forEachNode(range.otherwise(), visitor);
      }
    }
  }

  /** Returns the expressions that a node itself evaluates. */
  public static List<Expr> expressionsOf(Node node) {
    if (node instanceof Node.Action action) {
      return List.of(action.value());
    } else if (node instanceof Node.Branch branch) {
      return Stream.of(branch.arms()).map(Node.Arm::condition).toList();
    } else if (node instanceof Node.Range range) {
      return List.of(range.source());
    }
    return node instanceof Node.Include include ? List.of(include.argument()) : List.of();
  }
}
