package dev.modelfile.test;

import static java.util.Objects.requireNonNull;

import dev.modelfile.ToolCall;
import dev.modelfile.runtime.internal.bridge.Release;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * An Ollama server inside the test's JVM, on a free loopback port. It has the bases of a lock,
 * creates models from them, and records each chat as the model would get it. It runs no model: the
 * test says what to reply.
 *
 * <pre>{@code
 * try (FakeOllama ollama = FakeOllama.start(Path.of("ollama.lock"))) {
 *   ollama.reply("Tomorrow.");
 *   // ... point the app at ollama.uri(), and run it ...
 *   assertThat(ollama.lastPrompt()).contains("You answer questions about orders");
 * }
 * }</pre>
 *
 * <p>In a field with JUnit's {@code @RegisterExtension}, it is {@linkplain #reset() reset} after
 * each test and closed for you. A static one runs until all tests have ended, so that a cached
 * Spring context can keep using it.
 *
 * <p>It is safe to use from several threads.
 */
public final class FakeOllama
    implements AutoCloseable, BeforeAllCallback, BeforeEachCallback, AfterEachCallback {
  private final Script script = new Script();
  private final Server server;
  private final AtomicBoolean isClosedByJUnit = new AtomicBoolean();

  private FakeOllama(Models models) {
    this.server = new Server(new Routes(models, new Chats(models, script)));
  }

  /**
   * Starts a server that has the bases in a lock, and the lock's version of Ollama.
   *
   * @throws UncheckedIOException if the lock cannot be read
   * @throws IllegalArgumentException if it is damaged
   */
  public static FakeOllama start(Path lock) {
    Release.require("modelfile-test", Release.VERSION);
    return new FakeOllama(Models.lockedIn(lock));
  }

  /** Returns the address to give the app, such as {@code http://127.0.0.1:40123}. */
  public URI uri() {
    return server.uri();
  }

  /**
   * Adds a reply to the script. Chats take the script's steps in order. When none is left, they get
   * the last text again, or "OK".
   */
  public FakeOllama reply(String text) {
    script.add(new Script.Reply(requireNonNull(text, "text"), List.of()));
    return this;
  }

  /** Adds a reply that calls tools to the script. */
  public FakeOllama reply(ToolCall first, ToolCall... more) {
    List<ToolCall> calls = new ArrayList<>(List.of(first));
    calls.addAll(List.of(more));
    script.add(new Script.Reply("", calls));
    return this;
  }

  /**
   * Adds a failure to the script: one chat is recorded, and then gets this HTTP status and error.
   *
   * @throws IllegalArgumentException unless the status is from 400 to 599
   */
  public FakeOllama fail(int status, String error) {
    if (status < 400 || status > 599) {
      throw new IllegalArgumentException("a failure needs a status from 400 to 599, not " + status);
    }
    script.add(new Script.Failure(status, requireNonNull(error, "error")));
    return this;
  }

  /**
   * Makes each chat with more than this many messages too long, SYSTEM and the examples included.
   * No tokens are counted. As in Ollama, such a chat is refused if it has {@code "truncate":
   * false}, and otherwise loses its oldest messages.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public FakeOllama overflowAbove(int messages) {
    if (messages < 0) {
      throw new IllegalArgumentException(
          "the number of messages must be 0 or more, not " + messages);
    }
    script.overflowAbove(messages);
    return this;
  }

  /**
   * Returns the chats and generate requests that reached a model, oldest first. A refused one did
   * not.
   */
  public List<RecordedChat> chats() {
    return script.chats();
  }

  /**
   * Returns the newest of the {@link #chats()}.
   *
   * @throws IllegalStateException if there is none; it names the last refusal
   */
  public RecordedChat lastChat() {
    return script.lastChat();
  }

  /**
   * Returns the prompt of the {@link #lastChat()}.
   *
   * @throws IllegalStateException if there is no chat, or as {@link RecordedChat#prompt()} does
   */
  public String lastPrompt() {
    return lastChat().prompt();
  }

  /** Forgets the script, the overflow and the chats. The models that were created stay. */
  public void reset() {
    script.reset();
  }

  /** Stops the server. What it recorded can still be read. */
  @Override
  public void close() {
    server.close();
  }

  /** Called by JUnit. */
  @Override
  public void beforeAll(ExtensionContext context) {
    closeAtEndOf(context.getRoot());
  }

  /** Called by JUnit. */
  @Override
  public void beforeEach(ExtensionContext context) {
    closeAtEndOf(context);
  }

  /** Called by JUnit. */
  @Override
  public void afterEach(ExtensionContext context) {
    reset();
  }

  private void closeAtEndOf(ExtensionContext context) {
    if (!isClosedByJUnit.getAndSet(true)) {
      context
          .getStore(ExtensionContext.Namespace.create(FakeOllama.class))
          .put(this, new Closing(server));
    }
  }

  @SuppressWarnings("deprecation") // Before 5.13, JUnit closes only a CloseableResource.
  private record Closing(Server server)
      implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    @Override
    public void close() {
      server.close();
    }
  }
}
