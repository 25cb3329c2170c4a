package dev.modelfile.runtime.internal.template.render;

import dev.modelfile.runtime.internal.template.parse.Expr;
import dev.modelfile.runtime.internal.template.parse.Node;
import dev.modelfile.runtime.internal.template.parse.Tree;
import dev.modelfile.runtime.internal.template.value.Field;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text by which Ollama knows a tool call in a reply, when there is no PARSER. It learns it from
 * the way the template is written.
 */
public final class ToolCallTag {
  /** The tag when it learns none. Only a reply that starts with it is then a call. */
  public static final String JSON = "{";

  private ToolCallTag() {}

  public static String of(Program program) {
    List<Node> body = bodyOfFirstTest(program.tree().main().body());
    String text = body == null ? "" : firstText(body);
    int brace = text.indexOf('{');
    String tag = (brace < 0 ? text : text.substring(0, brace)).strip();
    return tag.isEmpty() ? JSON : tag;
  }

  /** Finds the first {@code if} that tests a bare {@code .ToolCalls}. */
  private static @Nullable List<Node> bodyOfFirstTest(Node @Nullable [] nodes) {
    for (Node node : nodes == null ? new Node[0] : nodes) {
      List<Node[]> bodies = Tree.bodiesOf(node);
      for (int i = 0; i < bodies.size(); i++) {
        boolean isTest =
            node instanceof Node.Branch branch
                && !branch.setsDot()
                && i < branch.arms().length
                && hasBareToolCalls(branch.arms()[i].condition());
        List<Node> found = isTest ? Arrays.asList(bodies.get(i)) : bodyOfFirstTest(bodies.get(i));
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  /** Ollama does not look behind a variable or inside parentheses. */
  private static boolean hasBareToolCalls(Expr expr) {
    if (expr instanceof Expr.Access access) {
      for (Field field : access.path()) {
        if (access.target() == null && field.name().equals("ToolCalls")) {
          return true;
        }
      }
    } else if (!(expr instanceof Expr.Group)) {
      for (Expr part : expr.parts()) {
        if (hasBareToolCalls(part)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Returns the first text that is not blank. An action before it, or a block that has none, ends
   * the search.
   */
  private static String firstText(List<Node> nodes) {
    for (Node node : nodes) {
      if (node instanceof Node.Text text && !text.text().isBlank()) {
        return text.text();
      }
      List<Node[]> bodies = Tree.bodiesOf(node);
      for (Node[] body : bodies) {
        String text = firstText(Arrays.asList(body));
        if (!text.isEmpty()) {
          return text;
        }
      }
      if (node instanceof Node.Action || !bodies.isEmpty()) {
        break;
      }
    }
    return "";
  }
}
