package dev.modelfile.runtime.internal.template.parse;

import dev.modelfile.Role;
import dev.modelfile.runtime.internal.template.function.Builtin;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The body of a loop over messages, shortened for each role. Once the role is known, {@code {{
 * .Role }}} is plain text that joins its neighbours, and {@code if eq .Role "user"} is decided.
 * Rendering then has fewer nodes to walk and fewer pieces to join.
 */
@SuppressWarnings("EnumOrdinal") // This is read for each message, so it is an array.
public final class BodyByRole {
  private static final int ROLES = Role.values().length;

  private final Node[] written;
  private final AtomicReferenceArray<Node @Nullable []> bodies = new AtomicReferenceArray<>(ROLES);

  BodyByRole(Node[] written) {
    this.written = written;
  }

  /** Returns a body that does what the written one does when dot is a message of this role. */
  public Node[] get(Role role) {
    Node[] body = bodies.get(role.ordinal());
    if (body == null) {
      body = Shortener.shorten(written, role.id());
      bodies.set(role.ordinal(), body);
    }
    return body;
  }

  private static final class Shortener {
    private final String role;
    private final List<Node> nodes = new ArrayList<>();
    private final List<String> pendingText = new ArrayList<>();

    private Shortener(String role) {
      this.role = role;
    }

    static Node[] shorten(Node[] body, String role) {
      Shortener shortener = new Shortener(role);
      shortener.addAll(body);
      shortener.endText();
      return shortener.nodes.toArray(new Node[0]);
    }

    private void addAll(Node[] body) {
      for (Node node : body) {
        if (node instanceof Node.Text text) {
          pendingText.add(text.text());
        } else if (node instanceof Node.Action action && isRole(action.value())) {
          pendingText.add(role);
        } else if (node instanceof Node.Branch branch && !branch.setsDot()) {
          addIf(branch);
        } else {
          // Inside a with or a range, dot is something else, so those stay as they are.
          add(node);
        }
      }
    }

    private void addIf(Node.Branch branch) {
      List<Node.Arm> undecided = new ArrayList<>();
      Node[] otherwise = branch.otherwise();
      for (Node.Arm arm : branch.arms()) {
        String tested = roleTestedBy(arm.condition());
        if (tested == null) {
          undecided.add(new Node.Arm(arm.condition(), shorten(arm.body(), role)));
        } else if (tested.equals(role)) {
          otherwise = arm.body();
          break;
        }
      }
      if (!undecided.isEmpty()) {
        Node[] last = otherwise == null ? null : shorten(otherwise, role);
        add(new Node.Branch(false, undecided.toArray(new Node.Arm[0]), last));
      } else if (otherwise != null) {
        addAll(otherwise);
      }
    }

    private void add(Node node) {
      endText();
      nodes.add(node);
    }

    private void endText() {
      if (!pendingText.isEmpty()) {
        String text = pendingText.size() == 1 ? pendingText.get(0) : String.join("", pendingText);
        nodes.add(new Node.Text(text));
        pendingText.clear();
      }
    }

    /** Returns the name in {@code eq .Role "name"}, or null for any other condition. */
    private static @Nullable String roleTestedBy(Expr condition) {
      if (condition instanceof Expr.Call call
          && call.function() == Builtin.EQ
          && call.arguments().length == 2
          && isRole(call.arguments()[0])
          && call.arguments()[1] instanceof Expr.Constant constant
          && constant.value() instanceof String name) {
        return name;
      }
      return null;
    }

    private static boolean isRole(Expr expr) {
      return expr instanceof Expr.Access access
          && access.startsWith("Role")
          && access.path().length == 1;
    }
  }
}
