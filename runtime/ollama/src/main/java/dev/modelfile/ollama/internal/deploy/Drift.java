package dev.modelfile.ollama.internal.deploy;

import dev.modelfile.BaseModel;
import dev.modelfile.PromptSource;
import dev.modelfile.ollama.internal.wire.ServerModel;
import dev.modelfile.ollama.internal.wire.ValueText;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Effective;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Compares two effective models: the one that a Modelfile would give now, and the one that a server
 * has. So what is inherited is no drift, and a deleted line is.
 */
public final class Drift {
  /** A value that differs. It is null on the side that lacks it. */
  public record Change(String name, @Nullable String expected, @Nullable String actual) {}

  private static final String FROM = "from";
  private static final String TEMPLATE = "template";
  private static final String JINJA = "the Jinja template in the weights";
  private static final String LICENSE = "license";
  private static final String CAPABILITY = "capability";

  private final Effective wanted;
  private final ServerModel model;
  private final Map<String, String> expected;
  private final Map<String, String> actual;

  /**
   * Compares.
   *
   * @param base the server's, unless the model is made from files or is its own base
   */
  Drift(Effective wanted, LocalFiles local, ServerModel model, @Nullable ServerModel base) {
    this.wanted = wanted;
    this.model = model;
    this.expected = spell(wanted, local.digests());
    this.actual = spell(Effective.shown(model.describe("", wanted.version())), Map.of());
    acceptWhatIsUnseen();
    compareWhereNoGoTemplateShows(base);
    compareCapabilities(base);
    if (!local.hasWeights()) {
      compareBase(wanted.values().sources().get(0), base);
    }
  }

  private static Map<String, String> spell(Effective model, Map<String, Set<String>> ownLayers) {
    Map<String, String> texts = ValueText.spell(model.values().toMap());
    texts.keySet().removeAll(ServerModel.LAYERS);
    model.layers(ownLayers).forEach((name, digests) -> texts.put(name, String.join(" ", digests)));
    return texts;
  }

  List<Change> differences() {
    Set<String> names = new TreeSet<>(expected.keySet());
    names.addAll(actual.keySet());
    List<Change> differences = new ArrayList<>();
    for (String name : names) {
      if (!Objects.equals(expected.get(name), actual.get(name))) {
        differences.add(new Change(name, expected.get(name), actual.get(name)));
      }
    }
    return differences;
  }

  /** Whether the Modelfile itself sets a value. */
  boolean isOwn(String name) {
    return wanted.isOwn(name);
  }

  private void acceptWhatIsUnseen() {
    for (Map.Entry<String, String> shown : actual.entrySet()) {
      String name = shown.getKey();
      // The Modelfile's own licence comes after those that it inherits.
      boolean keepsOwn =
          !wanted.isOwn(LICENSE)
              || !name.equals(LICENSE)
              || shown.getValue().endsWith("\n" + expected.get(LICENSE));
      boolean isBaseUnseen = name.equals(FROM) && !expected.containsKey(FROM);
      if ((wanted.mayInheritUnseen(name) && keepsOwn) || isBaseUnseen) {
        expected.put(name, shown.getValue());
      }
    }
    expected
        .keySet()
        .removeIf(
            name -> !actual.containsKey(name) && !isOwn(name) && wanted.mayInheritUnseen(name));
  }

  /**
   * A server shows {@code TEMPLATE {{ .Prompt }}} both for that line and for none, though the
   * prompts differ. What it says is in use tells them apart.
   */
  private void compareWhereNoGoTemplateShows(@Nullable ServerModel base) {
    boolean isChosenByTheTemplates =
        wanted.promptSource() != PromptSource.RENDERER && !wanted.hasParser();
    if (expected.containsKey(TEMPLATE) || actual.containsKey(TEMPLATE) || !isChosenByTheTemplates) {
      return;
    }
    String inUse = inUseBy(model);
    if (wanted.promptSource() == PromptSource.JINJA) {
      expected.put(TEMPLATE, JINJA);
    } else if (wanted.isOwn(TEMPLATE)) {
      expected.put(
          TEMPLATE, wanted.template() != null && !model.isRemote() ? BaseModel.NO_TEMPLATE : inUse);
    } else {
      expected.put(TEMPLATE, base == null || base.isRemote() ? inUse : inUseBy(base));
    }
    actual.put(TEMPLATE, inUse);
  }

  private static String inUseBy(ServerModel model) {
    return switch (model.promptSource()) {
      case JINJA -> JINJA;
      case TEMPLATE, RENDERER -> BaseModel.NO_TEMPLATE;
      case UNKNOWN -> "no template";
    };
  }

  /** The server lists what was declared together with what it infers, which we may not foresee. */
  private void compareCapabilities(@Nullable ServerModel base) {
    Set<String> names = new TreeSet<>(model.capabilities());
    if (base != null && !base.isRemote() && model.buildsPromptsAs(base)) {
      names.retainAll(base.capabilities());
    }
    names.addAll(wanted.values().capabilities());
    expected.put(CAPABILITY, String.join(" ", names));
    actual.put(CAPABILITY, String.join(" ", model.capabilities()));
  }

  /** Where the weights' digests cannot tell which base the model has, its parent's name must. */
  private void compareBase(String from, @Nullable ServerModel base) {
    String parent = "";
    String wantedParent = from;
    if (base != null && !base.isRemote()) {
      if (base.hasMlxWeights()) {
        expected.put(FROM, base.shape());
        parent = model.hasMlxWeights() ? model.parent() : "";
        actual.putIfAbsent(FROM, model.shape());
      }
    } else if (model.isRemote()) {
      parent = model.remoteName();
      wantedParent =
          base == null || base.remoteName().isEmpty()
              ? from.replaceFirst("(?i)[:-]cloud$", "")
              : base.remoteName();
    } else if (!ModelNames.areSame(model.name(), from)) {
      parent = model.parent().isEmpty() ? actual.getOrDefault(FROM, "") : model.parent();
    }
    if (!parent.isEmpty() && !ModelNames.areSame(parent, wantedParent)) {
      expected.put(FROM, from);
      actual.put(FROM, parent);
    }
  }
}
