package dev.modelfile.runtime.internal.template.render;

import dev.modelfile.runtime.internal.template.parse.Expr;
import dev.modelfile.runtime.internal.template.parse.Node;
import dev.modelfile.runtime.internal.template.value.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The copy of a turn-by-turn template that ends where the model's reply begins. */
public final class LastTurn {
  private final Node[] body;
  private Expr.@Nullable Access cut;
  private boolean cutsBeforeElse;

  LastTurn(Node[] whole) {
    this.body = cutBody(whole);
  }

  Node[] body() {
    return body;
  }

  /** Whether what stands at an offset of the main template is still there in the last turn. */
  public boolean keeps(int offset) {
    return cut == null || offset < cut.start();
  }

  /** Returns the {@code .Response} that Ollama crashes on, since an {@code else} follows it. */
  public Optional<Expr> crash() {
    return Optional.ofNullable(cutsBeforeElse ? cut : null);
  }

  private Node[] cutBody(Node[] nodes) {
    for (int i = 0; i < nodes.length; i++) {
      Node node = cutNode(nodes[i]);
      if (cut != null) {
        Node[] kept = Arrays.copyOf(nodes, node == null ? i : i + 1);
        if (node != null) {
          kept[i] = node;
        }
        return kept;
      }
    }
    return nodes;
  }

  private @Nullable Node cutNode(Node node) {
    if (node instanceof Node.Action action) {
      Expr value = cutExpr(action.value());
      return value == null ? null : new Node.Action(value);
    } else if (node instanceof Node.Range range) {
      Node[] kept = cutBody(range.body());
      return new Node.Range(range.source(), kept, cutElse(range.otherwise()));
    } else if (node instanceof Node.Branch branch) {
      List<Node.Arm> arms = new ArrayList<>();
      for (Node.Arm arm : branch.arms()) {
        if (cut != null) {
          cutsBeforeElse = true;
          break;
        }
        arms.add(new Node.Arm(arm.condition(), cutBody(arm.body())));
      }
      return new Node.Branch(
          branch.setsDot(), arms.toArray(new Node.Arm[0]), cutElse(branch.otherwise()));
    }
    return node;
  }

  private Node @Nullable [] cutElse(Node @Nullable [] otherwise) {
    cutsBeforeElse |= otherwise != null && cut != null;
    return otherwise == null || cut != null ? null : cutBody(otherwise);
  }

  /** Returns what is left of an expression. A pipeline that loses a whole stage goes entirely. */
  private @Nullable Expr cutExpr(Expr expr) {
    if (cut != null) {
      return null;
    } else if (expr instanceof Expr.Access access) {
      for (Field field : access.path()) {
        if (access.target() == null && field.name().equals("Response")) {
          cut = access;
        }
      }
      return expr;
    }
    List<Expr> kept = new ArrayList<>();
    for (Expr part : expr.parts()) {
      Expr left = cutExpr(part);
      if (left != null) {
        kept.add(left);
      }
    }
    if (cut == null || expr instanceof Expr.Broken) {
      return expr;
    } else if (expr instanceof Expr.Call call) {
      return new Expr.Call(call.function(), kept.toArray(new Expr[0]), call.start(), call.end());
    } else if (kept.size() < expr.parts().size()) {
      return null;
    } else if (expr instanceof Expr.Bind bind) {
      return new Expr.Bind(bind.keySlot(), bind.slot(), kept.get(0), bind.start(), bind.end());
    }
    return expr instanceof Expr.Group
        ? new Expr.Group(kept.get(0), expr.start(), expr.end())
        : new Expr.Pipe(kept.toArray(new Expr[0]), expr.start(), expr.end());
  }
}
