package dev.modelfile.ollama;

import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.ModelSpec;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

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
  /** Converting large weights can keep a server quiet for minutes. */
  private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(5);

  private final Api api;
  private final UploadListener listener;

  private OllamaClient(Http http, UploadListener listener) {
    this.api = new Api(http);
    this.listener = listener;
  }

  /**
   * Returns a client for the server that {@code OLLAMA_HOST} names, or for the local one.
   *
   * @throws IllegalArgumentException if that is not an address
   */
  public static OllamaClient fromEnvironment() {
    return of(System.getenv().getOrDefault("OLLAMA_HOST", ""));
  }

  /**
   * Returns a client for an address in a form that {@code OLLAMA_HOST} takes: a host, {@code
   * host:port} or a URL.
   *
   * @throws IllegalArgumentException if it is none of those
   */
  public static OllamaClient of(String address) {
    return of(Address.parse(address));
  }

  /**
   * Returns a client for a server. A user and password in the URI are sent as basic authorization.
   *
   * @throws IllegalArgumentException unless it is an HTTP or HTTPS address
   */
  public static OllamaClient of(URI server) {
    return new OllamaClient(
        new Http(Address.checked(server), DEFAULT_TIMEOUT), (file, sent, total) -> {});
  }

  /** Returns a client that gives up when no byte moves for this long, in place of five minutes. */
  public OllamaClient withTimeout(Duration silence) {
    return new OllamaClient(api.http().withTimeout(silence), listener);
  }

  /** Returns a client that sends this {@code Authorization} header. No message ever shows it. */
  public OllamaClient withAuthorization(String value) {
    return new OllamaClient(api.http().withAuthorization(value), listener);
  }

  /** Returns a client that reports its uploads. */
  public OllamaClient withUploadListener(UploadListener listener) {
    return new OllamaClient(api.http(), requireNonNull(listener, "listener"));
  }

  /** Returns the server's address, without any user or password. */
  public URI uri() {
    return URI.create(api.http().toString());
  }

  /**
   * Creates the model if the server lacks it or has a different one.
   *
   * @return whether it was created
   */
  public boolean ensure(String name, ModelSpec spec) {
    return ensure(name, spec, localFiles(spec));
  }

  /** Like {@link #ensure(String, ModelSpec)}, with relative paths starting from a folder. */
  public boolean ensure(String name, ModelSpec spec, Path folder) {
    return ensure(name, spec, LocalFiles.of(spec, folder));
  }

  private boolean ensure(String name, ModelSpec spec, LocalFiles local) {
    requireNewEnough(spec);
    boolean differs = !Drift.of(api, name, spec, local).isEmpty();
    if (differs) {
      send(name, spec, local);
    }
    return differs;
  }

  /**
   * Creates or replaces the model, uploading the local files that the server lacks. The server
   * pulls a base that it does not have.
   */
  public void create(String name, ModelSpec spec) {
    create(name, spec, localFiles(spec));
  }

  /** Like {@link #create(String, ModelSpec)}, with relative paths starting from a folder. */
  public void create(String name, ModelSpec spec, Path folder) {
    create(name, spec, LocalFiles.of(spec, folder));
  }

  private void create(String name, ModelSpec spec, LocalFiles local) {
    requireNewEnough(spec);
    send(name, spec, local);
  }

  /** Returns how the server's model differs from the one that {@code create} would make now. */
  public List<Difference> diff(String name, ModelSpec spec) {
    return Drift.of(api, name, spec, localFiles(spec));
  }

  /** Like {@link #diff(String, ModelSpec)}, with relative paths starting from a folder. */
  public List<Difference> diff(String name, ModelSpec spec, Path folder) {
    return Drift.of(api, name, spec, LocalFiles.of(spec, folder));
  }

  /**
   * Returns the server's model with all that it inherits, or nothing if it has none of that name.
   * Its FROM is a path on the server.
   *
   * @throws dev.modelfile.runtime.ModelfileException if the model has a value that no Modelfile can
   *     hold
   */
  public Optional<ModelSpec> show(String name) {
    return api.show(name).map(ServerModel::toSpec);
  }

  private static LocalFiles localFiles(ModelSpec spec) {
    return LocalFiles.of(spec, spec.directory().orElse(null));
  }

  private void requireNewEnough(ModelSpec spec) {
    String version = api.version();
    Optional<String> shortfall = ServerVersion.shortfall(version, spec);
    if (shortfall.isPresent()) {
      throw api.http()
          .failure("is Ollama " + version + ", and " + shortfall.get() + ". Upgrade the server.");
    }
  }

  private void send(String name, ModelSpec spec, LocalFiles local) {
    for (Blob blob : local.all()) {
      if (!api.hasBlob(blob.digest())) {
        api.upload(blob, listener);
      }
    }
    api.create(CreateJson.write(name, spec, local));
    if (local.all().stream().anyMatch(Blob::isConverted)) {
      api.show(name).ifPresent(model -> api.uploadText(Drift.receipt(local, model)));
    }
  }

  @Override
  public String toString() {
    return "OllamaClient[" + uri() + "]";
  }
}
