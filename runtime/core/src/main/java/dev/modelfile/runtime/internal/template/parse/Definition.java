package dev.modelfile.runtime.internal.template.parse;

import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import org.jspecify.annotations.Nullable;

/** A named template. It can be called before it is defined, so the parser fills it in later. */
public final class Definition {
  private final String name;
  private Node @Nullable [] body;
  private int slots;

  /** Remembered, since a template may define one name again and again. */
  private boolean isBlank = true;

  Definition(String name) {
    this.name = name;
  }

  /** Returns false if it had a body already. A body of blanks gives way to any other. */
  boolean define(Node[] newBody, int newSlots) {
    if (isBlank) {
      body = newBody;
      isBlank = isBlank(newBody);
      slots = newSlots;
      return true;
    }
    return isBlank(newBody);
  }

  private static boolean isBlank(Node[] nodes) {
    for (Node node : nodes) {
      if (!(node instanceof Node.Text text && text.text().isBlank())) {
        return false;
      }
    }
    return true;
  }

  boolean isDefined() {
    return body != null;
  }

  public void requireDefined() {
    if (body == null) {
      throw new TemplateError(
          "no template is named " + Characters.quoted(name), "Add a define action for it.");
    }
  }

  public Node[] body() {
    requireDefined();
    return requireNonNull(body);
  }

  /** Returns how many variables it has, {@code $} included. */
  public int slots() {
    return slots;
  }
}
