package dev.modelfile.runtime.internal.template.render;

import dev.modelfile.Capability;
import dev.modelfile.runtime.internal.template.parse.Definition;
import dev.modelfile.runtime.internal.template.parse.Expr;
import dev.modelfile.runtime.internal.template.parse.Node;
import dev.modelfile.runtime.internal.template.parse.Tree;
import dev.modelfile.runtime.internal.template.value.Field;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What Ollama infers about a template from the way it is written, without running it. */
final class Traits {
  private static final List<String> TELLING_NAMES =
      List.of("messages", "response", "system", "suffix", "tools", "toolcalls");

  private final Set<String> names = new HashSet<>();
  private String thinkingOpens = "";
  private String thinkingCloses = "";

  Traits(Tree tree) {
    for (Definition definition : tree.definitions()) {
      collectNames(definition.body());
    }
    findThinkingTags(tree.main().body(), false);
  }

  /** Whether a field has one of the names that Ollama looks for, in any letter case. */
  boolean names(String name) {
    return names.contains(name);
  }

  /**
   * Returns the text that opens a reply's thinking, or empty text if Ollama learns no pair of tags.
   */
  String thinkingTag() {
    return thinkingCloses.isEmpty() ? "" : thinkingOpens;
  }

  Set<Capability> capabilities() {
    Set<Capability> capabilities = EnumSet.noneOf(Capability.class);
    if (names("tools")) {
      capabilities.add(Capability.TOOLS);
    }
    if (names("suffix")) {
      capabilities.add(Capability.INSERT);
    }
    if (!thinkingTag().isEmpty()) {
      capabilities.add(Capability.THINKING);
    }
    return Collections.unmodifiableSet(capabilities);
  }

  private void collectNames(Node[] body) {
    for (Node node : body) {
      for (Expr expr : Tree.expressionsOf(node)) {
        collectNames(expr);
      }
      for (Node[] inner : Tree.bodiesOf(node)) {
        collectNames(inner);
      }
    }
  }

  private void collectNames(Expr expr) {
    if (!(expr instanceof Expr.Access access)) {
      for (Expr part : expr.parts()) {
        collectNames(part);
      }
    } else if (!access.isChain()) {
      for (Field field : access.path()) {
        String name = field.name().toLowerCase(Locale.ROOT);
        if (TELLING_NAMES.contains(name)) {
          names.add(name);
        }
      }
    }
  }

  /** The tags are the texts at either end of a body that uses {@code .Thinking}. The last wins. */
  private void findThinkingTags(Node[] body, boolean inMessages) {
    // Reading the tags takes time in step with their text, so it is done once for a body.
    String opening = null;
    String closing = null;
    boolean hasReadTags = false;
    for (Node node : body) {
      boolean overMessages =
          node instanceof Node.Range range ? uses(range.source(), "Messages") : inMessages;
      List<Expr> expressions = Tree.expressionsOf(node);
      if (overMessages && !expressions.isEmpty() && uses(expressions.get(0), "Thinking")) {
        if (!hasReadTags) {
          hasReadTags = true;
          opening = body[0] instanceof Node.Text text ? text.text().strip() : null;
          closing = body[body.length - 1] instanceof Node.Text text ? text.text().strip() : null;
        }
        thinkingOpens = opening == null ? thinkingOpens : opening;
        thinkingCloses = closing == null ? thinkingCloses : closing;
      }
      for (Node[] inner : Tree.bodiesOf(node)) {
        findThinkingTags(inner, overMessages);
      }
    }
  }

  private static boolean uses(Expr expr, String field) {
    if (expr instanceof Expr.Access access) {
      return access.startsWith(field);
    }
    for (Expr part : expr.parts()) {
      if (uses(part, field)) {
        return true;
      }
    }
    return false;
  }
}
