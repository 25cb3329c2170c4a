package dev.modelfile.runtime.internal.shared.compile;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Dialect;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.lock.LockWriter;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Target;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a generated class carries, so that at run time it is the model that was checked.
 *
 * @param text the Modelfile with its attributes; empty if it has errors
 * @param lockEntry a lock that has its base and no other, if that is locked
 * @param ollama the version that it was checked against, unless the entry or the parent implies
 *     that
 * @param parent the project's own model that {@code from} names, if it names one
 */
public record Carried(
    String text,
    Dialect dialect,
    Set<Code> suppressed,
    @Nullable String lockEntry,
    @Nullable String ollama,
    String from,
    @Nullable Carried parent) {
  static Carried of(@Nullable Model model, Options options) {
    Dialect dialect = requireNonNull(options.dialect());
    if (model == null) {
      return new Carried("", dialect, options.suppressed(), null, null, "", null);
    }
    Target target = options.target();
    Model parent = model.parent();
    Base entry =
        parent == null && model.withoutWeights().base() != null
            ? target.locked(model.from())
            : null;
    boolean isImplied =
        target.chosen() == null && (target.lock() == null || entry != null || parent != null);
    return new Carried(
        model.text(),
        dialect,
        options.suppressed(),
        entry == null ? null : LockWriter.entryOf(entry),
        isImplied ? null : target.versionFor(model.from()).toString(),
        model.from(),
        parent == null ? null : of(parent, parent.options()));
  }
}
