package dev.modelfile.ollama.internal.deploy;

import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.ollama.internal.wire.Api;
import dev.modelfile.ollama.internal.wire.ServerModel;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.lock.EntryChanges;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.runtime.internal.shared.text.Characters;

/** Holds a server to the base that a spec's lock has. */
final class LockedBase {
  private static final String LOCK = "'modelfile lock' or 'mvn modelfile:lock'";

  private LockedBase() {}

  /** Fails unless the server's base is the locked one. */
  static void require(ModelSpec spec, Api api, OllamaVersion version) {
    ModelSpec parent = Specs.parentOf(spec).orElse(null);
    if (parent != null) {
      if (!ModelNames.looksLikePath(parent.from())) {
        require(parent, api, version);
      }
      return;
    }
    String base = Characters.quoted(spec.from());
    Base locked = Specs.effectiveOf(spec).described();
    if (locked == null) {
      throw Failure.lockMismatch("no lock has the base " + base + ". Run " + LOCK + ".");
    }
    // A model in the cloud has no digest, in the lock or on the server.
    String digest = api.list().orThrow().digestOf(spec.from());
    ServerModel model = api.show(spec.from(), false).orEmpty().orElse(null);
    String mismatch =
        model == null
            ? "is not the locked one"
            : EntryChanges.mismatch(locked, Base.of(model.toBase(digest), version));
    if (!mismatch.isEmpty()) {
      throw Failure.lockMismatch(
          "the server's "
              + base
              + " "
              + mismatch
              + ": the lock has "
              + Lock.shortDigest(locked.facts().digest().orElse(""))
              + ", and the server "
              + (model == null ? "lacks it" : "has " + Lock.shortDigest(digest))
              + ". Put the locked model on the server, or run "
              + LOCK
              + " to take the server's.");
    }
  }
}
