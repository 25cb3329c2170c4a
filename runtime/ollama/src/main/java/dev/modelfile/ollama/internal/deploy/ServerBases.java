package dev.modelfile.ollama.internal.deploy;

import dev.modelfile.BaseModel;
import dev.modelfile.ollama.internal.http.Address;
import dev.modelfile.ollama.internal.http.Http;
import dev.modelfile.ollama.internal.wire.Api;
import dev.modelfile.ollama.internal.wire.Listing;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.lock.LockPlan;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A server, as the function that a {@link LockPlan} asks about bases. It never pulls. */
public record ServerBases(Api api) implements LockPlan.Server {
  /** Takes an address in a form of {@code OLLAMA_HOST}, or null for that variable's own. */
  public static ServerBases at(@Nullable String host, Map<String, String> environment) {
    Address server =
        Address.parse(host != null ? host : environment.getOrDefault("OLLAMA_HOST", ""));
    return new ServerBases(new Api(Http.to(server, environment, host == null)));
  }

  @Override
  public LockPlan.Answers describe(Collection<String> names) {
    OllamaVersion version = api.version().orThrow();
    Listing listing = api.list().orThrow();
    Map<String, BaseModel> bases = new TreeMap<>();
    for (String name : names) {
      String key = ModelNames.key(name);
      if (!bases.containsKey(key)) {
        api.show(name, true)
            .orEmpty()
            .ifPresent(model -> bases.put(key, model.toBase(listing.digestOf(name))));
      }
    }
    return new LockPlan.Answers(api.http().toString(), version, bases, listing.byKey().keySet());
  }
}
