package dev.modelfile.ollama.internal.deploy;

import dev.modelfile.ollama.internal.http.Failure;
import dev.modelfile.ollama.internal.wire.Api;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.lock.Lock;
import dev.modelfile.runtime.internal.shared.text.Characters;

/** Holds a server to the base that a spec's lock has. */
final class LockedBase {
  private static final String LOCK = "'modelfile lock' or 'mvn modelfile:lock'";

  private LockedBase() {}

  /** Fails unless the server's base is the locked one. */
  static void require(ModelSpec spec, Api api) {
    String base = Characters.quoted(spec.from());
    if (spec.base().isEmpty()) {
      throw Failure.lockMismatch("no lock has the base " + base + ". Run " + LOCK + ".");
    }
    // A model in the cloud has no digest, in the lock or on the server.
    String locked = spec.base().get().digest().orElse("");
    String digest = api.list().orThrow().digestOf(spec.from());
    if (!digest.equals(locked)) {
      throw Failure.lockMismatch(
          "the server's "
              + base
              + " is not the locked one: the lock has "
              + Lock.shortDigest(locked)
              + ", and the server "
              + (digest.isEmpty() ? "lacks it" : "has " + Lock.shortDigest(digest))
              + ". Put the locked model on the server, or run "
              + LOCK
              + " to take the server's.");
    }
  }
}
