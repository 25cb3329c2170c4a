package dev.modelfile.ollama;

import static java.util.Objects.requireNonNull;

import dev.modelfile.BaseModel;
import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.ollama.internal.deploy.ClientOptions;
import dev.modelfile.ollama.internal.deploy.Deployment;
import dev.modelfile.ollama.internal.deploy.Drift;
import dev.modelfile.ollama.internal.deploy.LocalFiles;
import dev.modelfile.ollama.internal.deploy.Pins;
import dev.modelfile.ollama.internal.http.Address;
import dev.modelfile.ollama.internal.http.Http;
import dev.modelfile.ollama.internal.wire.Api;
import dev.modelfile.ollama.internal.wire.Refusal;
import dev.modelfile.ollama.internal.wire.ServerModel;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.bridge.Release;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Puts a spec on an Ollama server. A client is immutable and thread-safe, and every call throws
 * {@link OllamaException} if the server cannot be reached or refuses.
 *
 * <pre>{@code
 * OllamaClient ollama = OllamaClient.fromEnvironment();
 * ollama.ensure("support", SupportModelfile.get().spec());   // at start-up
 * }</pre>
 *
 * <p>Relative paths in a spec start from the folder that is passed, or else from {@link
 * ModelSpec#directory()}, or else from the working directory.
 */
public final class OllamaClient {

  static {
    try {
      Release.require("modelfile-ollama", Release.VERSION);
    } catch (NoClassDefFoundError e) {
      throw new LinkageError("modelfile-ollama" + Release.TOO_OLD, e);
    }
  }

  private final Api api;
  private final ClientOptions options;

  private OllamaClient(Http http, ClientOptions options) {
    this.api = new Api(http);
    this.options = options;
  }

  private static OllamaClient of(
      Address server, Map<String, String> environment, boolean isFromEnvironment) {

    return new OllamaClient(
        Http.to(server, environment, isFromEnvironment), ClientOptions.defaults(environment));
  }

  /**
   * Returns a client for the server that {@code OLLAMA_HOST} names, or for the local one.
   *
   * @throws IllegalArgumentException if that is not an address
   */
  public static OllamaClient fromEnvironment() {
    return fromEnvironment(System.getenv());
  }

  /** Like {@link #fromEnvironment()}, with these variables in place of the process's. */
  public static OllamaClient fromEnvironment(Map<String, String> environment) {
    return of(Address.parse(environment.getOrDefault("OLLAMA_HOST", "")), environment, true);
  }

  /**
   * Returns a client for an address in a form that {@code OLLAMA_HOST} takes: a host, {@code
   * host:port} or a URL.
   *
   * @throws IllegalArgumentException if it is none of those
   */
  public static OllamaClient of(String address) {
    return of(Address.parse(address), System.getenv(), false);
  }

  /**
   * Returns a client for a server. A user and password in the URI are sent as basic authorization.
   *
   * @throws IllegalArgumentException unless it is an HTTP or HTTPS address
   */
  public static OllamaClient of(URI server) {
    return of(Address.ofUrl(server.toString()), System.getenv(), false);
  }

  /** Returns a client that gives up when no byte moves for this long, in place of five minutes. */
  public OllamaClient withTimeout(Duration silence) {
    return new OllamaClient(api.http().withTimeout(silence), options);
  }

  /** Returns a client that sends this {@code Authorization} header. No message ever shows it. */
  public OllamaClient withAuthorization(String value) {
    return new OllamaClient(api.http().withAuthorization(value), options);
  }

  /** Returns a client that reports its uploads. */
  public OllamaClient withUploadListener(UploadListener listener) {
    return new OllamaClient(api.http(), options.withUploads(listener::progress));
  }

  /**
   * Returns a client that reports what the server does while it creates a model, a pull included.
   */
  public OllamaClient withStatusListener(StatusListener listener) {
    return new OllamaClient(api.http(), options.withStatuses(listener::status));
  }

  /**
   * Returns a client that passes on the warnings that {@code create} and {@code ensure} find when
   * they check a spec against the server's version and base. Otherwise they go to a {@link
   * System.Logger}.
   */
  public OllamaClient withWarningListener(Consumer<Diagnostic> listener) {
    return new OllamaClient(api.http(), options.withWarnings(requireNonNull(listener, "listener")));
  }

  /**
   * Returns a client whose {@code create} and {@code ensure} refuse a named base unless the
   * server's is the one in the spec's lock. Otherwise another base is only a warning.
   */
  public OllamaClient withLockedBase(boolean required) {
    return new OllamaClient(api.http(), options.withLockedBase(required));
  }

  /** Returns the server's address, without any user or password. */
  public URI uri() {
    return URI.create(api.http().server().toString());
  }

  /**
   * Creates the model if the server lacks it or has a different one.
   *
   * @return whether it was created
   */
  public boolean ensure(String name, ModelSpec spec) {
    return deploy(name, spec, null, Deployment::ensure);
  }

  /** Like {@link #ensure(String, ModelSpec)}, with relative paths starting from a folder. */
  public boolean ensure(String name, ModelSpec spec, Path folder) {
    return deploy(name, spec, folder, Deployment::ensure);
  }

  /**
   * Creates or replaces the model, uploading the local files that the server lacks. The server
   * pulls a base that it does not have.
   */
  public void create(String name, ModelSpec spec) {
    deploy(name, spec, null, Deployment::create);
  }

  /** Like {@link #create(String, ModelSpec)}, with relative paths starting from a folder. */
  public void create(String name, ModelSpec spec, Path folder) {
    deploy(name, spec, folder, Deployment::create);
  }

  /**
   * Puts the model on the server under a name whose tag is made from its content, unless it is
   * there already. No other content ever gets that name, so two versions of an app can share a
   * server.
   *
   * @return the pinned name, such as {@code support:mf-3fa9c1d2e4b7}
   */
  public String pin(String name, ModelSpec spec) {
    return OllamaException.translating(
        () -> pins().pin(name, spec, spec.directory().orElse(null)).name());
  }

  /** Like {@link #pin(String, ModelSpec)}, with relative paths starting from a folder. */
  public String pin(String name, ModelSpec spec, Path folder) {
    return OllamaException.translating(() -> pins().pin(name, spec, folder).name());
  }

  /**
   * Deletes a model's pinned names, other than the newest {@code keep} and any that is loaded.
   *
   * @return the names that it deleted
   * @throws IllegalArgumentException if {@code keep} is negative
   */
  public List<String> prune(String name, int keep) {
    return OllamaException.translating(() -> pins().prune(name, keep));
  }

  /** Returns the names that {@link #prune} would delete now. */
  public List<String> prunable(String name, int keep) {
    return OllamaException.translating(() -> pins().prunable(name, keep));
  }

  /** Returns how the server's model differs from the one that {@code create} would make now. */
  public List<Difference> diff(String name, ModelSpec spec) {
    return differences(deploy(name, spec, null, Deployment::diff));
  }

  /** Like {@link #diff(String, ModelSpec)}, with relative paths starting from a folder. */
  public List<Difference> diff(String name, ModelSpec spec, Path folder) {
    return differences(deploy(name, spec, folder, Deployment::diff));
  }

  /**
   * Returns the server's model with all that it inherits, or nothing if it has none of that name.
   * Its FROM is a path on the server, or its own name if it is an MLX or a remote model.
   *
   * @throws dev.modelfile.runtime.ModelfileException if the model has a value that no Modelfile can
   *     hold
   */
  public Optional<ModelSpec> show(String name) {
    return OllamaException.translating(() -> api.show(name, false).orEmpty())
        .map(ServerModel::toSpec);
  }

  /**
   * Returns what a lock would record of a model, or nothing if the server lacks it. It never pulls.
   */
  public Optional<BaseModel> base(String name) {
    return OllamaException.translating(
        () ->
            api.show(name, true)
                .orEmpty()
                .map(model -> model.toBase(api.list().orThrow().digestOf(name))));
  }

  /**
   * Returns the server's own prompt for a chat, whatever builds it: a Go template, a RENDERER or
   * the weights' Jinja. The server loads the model to answer, and drops messages that exceed its
   * context.
   *
   * @throws IllegalArgumentException if no request can carry the chat, as when it is empty
   */
  public String render(String name, Chat chat) {
    return OllamaException.translating(() -> api.render(name, chat).orThrow());
  }

  /**
   * Has the model read a chat, to learn whether the server would cut it.
   *
   * @throws ContextOverflowException if it would
   */
  public void requireFits(String name, Chat chat) {
    Refusal refusal =
        OllamaException.translating(() -> api.overflow(name, chat).orThrow()).orElse(null);
    if (refusal != null) {
      throw new ContextOverflowException(
          name, refusal.orWindow(() -> OllamaException.translating(() -> windowOf(name))));
    }
  }

  private int windowOf(String name) {
    Base model = api.show(name, false).orThrow().describe("", OllamaVersion.NEWEST);
    int stated = Effective.shown(model).window(0);
    return stated > 0 ? stated : api.listLoaded().orThrow().windowOf(name);
  }

  /**
   * Asks the server about bases, and returns what that would change in a lock, which need not
   * exist. Nothing is written or pulled.
   *
   * @throws OllamaException with the nearest names, if one of them is neither on the server nor in
   *     the lock
   * @throws IllegalArgumentException if the file is a lock of a later format, or some other file
   * @throws java.io.UncheckedIOException if it cannot be read
   */
  public LockUpdate planLock(Path lock, Collection<String> bases) {
    return LockUpdate.of(lock, bases, api);
  }

  /** Pins a spec, or only looks for its pinned name. */
  Optional<Pins.Pinned> pinned(String name, ModelSpec spec, boolean writes) {
    Path folder = spec.directory().orElse(null);
    return OllamaException.translating(
        () ->
            writes ? Optional.of(pins().pin(name, spec, folder)) : pins().find(name, spec, folder));
  }

  Api api() {
    return api;
  }

  private Pins pins() {
    return new Pins(api, options);
  }

  private <T> T deploy(
      String name, ModelSpec spec, @Nullable Path folder, Function<Deployment, T> work) {
    Path start = folder != null ? folder : spec.directory().orElse(null);
    return OllamaException.translating(
        () ->
            work.apply(
                new Deployment(
                    api, options, name, spec, new LocalFiles(spec, start, options.memory()))));
  }

  private static List<Difference> differences(List<Drift.Change> changes) {
    return changes.stream().map(Difference::new).toList();
  }

  @Override
  public String toString() {
    return "OllamaClient[" + uri() + "]";
  }
}
