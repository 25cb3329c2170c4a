package dev.modelfile.runtime.internal.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.Parameter;
import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.prompt.BaseRules;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.lock.EntryChanges;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.options.Parents;
import dev.modelfile.runtime.internal.shared.options.Target;
import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.shared.text.Source;
import dev.modelfile.runtime.internal.shared.text.Span;
import dev.modelfile.runtime.internal.syntax.Instruction;
import dev.modelfile.runtime.internal.syntax.Keyword;
import org.jspecify.annotations.Nullable;

/** Checks that the base which a FROM names is known, and is the one that is meant. */
final class BaseCheck {
  private static final String LOCK = "'modelfile lock' or 'mvn modelfile:lock'";

  private BaseCheck() {}

  /** Returns the model with the project's own model that its FROM names, if there is one. */
  static Model resolveParent(Model model, @Nullable String ownName, Diagnostics diagnostics) {
    Parents parents = model.options().parents();
    if (parents == null) {
      return model;
    }
    // FROM llama3.2 in the model named llama3.2 means the server's.
    boolean mayBeOwn =
        namesAModel(model) && (ownName == null || !ModelNames.areSame(ownName, model.from()));
    Parents.Parent parent = mayBeOwn ? parents.find(model.from()) : null;
    if (parent instanceof Parents.Unusable unusable) {
      diagnostics.report(
          Code.INVALID_PARENT,
          model.origin(Keyword.FROM.id()).valueSpan(),
          unusable.problem(),
          unusable.fix());
    }
    // A spec outlives the run, so it keeps the answer and not the search.
    return model.withOptions(
        model
            .options()
            .withParents(parent == null ? null : new Parents.Only(model.from(), parent)));
  }

  private static boolean namesAModel(Model model) {
    return !model.from().isEmpty()
        && !ModelNames.looksLikePath(model.from())
        && !(model.options().mayLookOnDisk()
            && ModelNames.find(model.from(), model.options().directory()).isPresent());
  }

  /** Models on one base share a runner, which the server loads again for each change of num_ctx. */
  static void noteOtherWindow(
      Model model, Parents project, Source source, Diagnostics diagnostics) {
    Model root = model;
    while (root.parent() != null) {
      root = requireNonNull(root.parent());
    }
    Instruction line = model.origins().get(Parameter.NUM_CTX.name());
    Span other =
        namesAModel(root)
            ? project.otherWindow(
                (line == null ? source : line.source()).name(),
                root.from(),
                line == null ? null : line.valueSpan())
            : null;
    if (line != null && other != null) {
      diagnostics.report(
          Code.WINDOW_MISMATCH,
          line.valueSpan(),
          other.source().name()
              + " has the same base and num_ctx "
              + other.text()
              + ", so a server loads the weights again whenever the two take turns",
          "If they share a server, give both one num_ctx.");
    }
  }

  static void checkLock(Model model, Diagnostics diagnostics) {
    Target target = model.options().target();
    if (model.from().isEmpty() || model.options().parents() != null) {
      return;
    }
    Span from = model.origin(Keyword.FROM.id()).valueSpan();
    String name = Characters.quoted(model.from());
    Base locked = target.locked(model.from());
    BaseModel given = target.givenBase();
    if (locked == null) {
      if (target.unlocked() != null && model.base() == null && namesAModel(model)) {
        diagnostics.report(
            target.unlocked(),
            Code.LOCK_OUTDATED,
            from,
            name
                + " is not in "
                + Lock.FILE_NAME
                + (target.unlocked() == Severity.ERROR
                    ? ", and the settings say lock=required"
                    : ", so nothing was checked against it"),
            "Run " + LOCK + ", with a server that has this model.");
      }
    } else if (given != null && given.digest().isPresent()) {
      String mismatch = EntryChanges.mismatch(locked, Base.of(given, model.effective().version()));
      if (!mismatch.isEmpty()) {
        diagnostics.report(
            Code.LOCK_OUTDATED,
            from,
            "the server's " + name + " " + mismatch,
            "Put the locked model on the server, or run " + LOCK + " to take the server's.");
      }
    } else if (target.chosen() == null) {
      noteOlderEntry(model, locked, from, diagnostics);
    }
  }

  /** Whoever described the lock's other entries has a server on which this one may not hold. */
  private static void noteOlderEntry(Model model, Base locked, Span from, Diagnostics diagnostics) {
    OllamaVersion newest = requireNonNull(requireNonNull(model.options().target().lock()).ollama());
    if (newest.isNewerThan(locked.seenOn())
        && new Effective(model.values(), model.template(), locked, newest, null)
            .needsNewerDescription()) {
      diagnostics.report(
          Severity.NOTE,
          Code.LOCK_OUTDATED,
          from,
          "this is checked and rendered for Ollama "
              + locked.seenOn()
              + ", which described the base; Ollama "
              + newest
              + " may use a Jinja template in its weights instead",
          BaseRules.LOCK_AGAIN);
    }
  }
}
