package dev.modelfile.ollama;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.ollama.internal.chat.Notices;
import dev.modelfile.ollama.internal.chat.Served;
import dev.modelfile.ollama.internal.deploy.Pins;
import dev.modelfile.ollama.internal.wire.Answer;
import dev.modelfile.ollama.internal.wire.Json;
import dev.modelfile.ollama.internal.wire.Listing;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What may happen to a chat with one model: it goes to that model, and loses no SYSTEM, example or
 * message unless the app is told. The adapters and the starter plug this into a framework.
 *
 * <pre>{@code
 * ChatRules rules = ChatRules.of("support", spec).withOverflow(Overflow.TRIM).pinnedOn(ollama);
 * ChatModel model = LangChain4jAdapter.chatModel(rules).build();
 * }</pre>
 *
 * <p>Each method returns new rules, which are thread-safe. Warnings go to the {@link System.Logger}
 * that has this class's name.
 */
public final class ChatRules {
  private final String plainName;
  private final ModelSpec spec;
  private final Choices choices;
  private final @Nullable OllamaClient server;
  private final boolean remakes;
  private final Notices notices = new Notices(System::nanoTime);

  /** The name that frameworks were given. It stays even if the model must be pinned anew. */
  private final String firstName;

  private volatile Served served;

  record Choices(Overflow overflow, RequestSystem requestSystem, Runnable onOverflow) {}

  private ChatRules(
      String plainName,
      ModelSpec spec,
      Choices choices,
      Served served,
      @Nullable OllamaClient server,
      boolean remakes) {
    this.plainName = plainName;
    this.spec = spec;
    this.choices = choices;
    this.served = served;
    this.server = server;
    this.remakes = remakes;
    this.firstName = served.name();
  }

  /** Returns the default rules for the model that was created from a spec under this name. */
  public static ChatRules of(String name, ModelSpec spec) {
    Served served = new Served(requireNonNull(name, "name"), Specs.effectiveOf(spec), List.of());
    return new ChatRules(
        name,
        spec,
        new Choices(Overflow.WARN, RequestSystem.REPLACE, () -> {}),
        served,
        null,
        false);
  }

  /** Sets what happens to a chat that is too long. The default is {@link Overflow#WARN}. */
  public ChatRules withOverflow(Overflow overflow) {
    return with(new Choices(requireNonNull(overflow), choices.requestSystem, choices.onOverflow));
  }

  /**
   * Sets what a call's own system text does. The default is {@link RequestSystem#REPLACE}. Call
   * this before {@link #pinnedOn}, which then leaves the examples out of the server's model, so
   * that they can follow the system message.
   */
  public ChatRules withRequestSystem(RequestSystem requestSystem) {
    return with(new Choices(choices.overflow, requireNonNull(requestSystem), choices.onOverflow));
  }

  /** Sets what runs once for each request that does not fit, such as a counter. */
  public ChatRules withOverflowListener(Runnable listener) {
    return with(new Choices(choices.overflow, choices.requestSystem, requireNonNull(listener)));
  }

  private ChatRules with(Choices other) {
    return new ChatRules(plainName, spec, other, served, server, remakes);
  }

  /** Takes the address and the authorization from a client. It asks the server nothing. */
  public ChatRules on(OllamaClient ollama) {
    return new ChatRules(plainName, spec, choices, served, requireNonNull(ollama), false);
  }

  /**
   * Like {@link #on}, and sends the chats to the model's {@linkplain OllamaClient#pin pinned name},
   * which it puts on the server. If that ever goes, it is made again and the request is repeated.
   *
   * @throws OllamaException as {@code pin} does
   */
  public ChatRules pinnedOn(OllamaClient ollama) {
    return new ChatRules(
        plainName, spec, choices, pinned(ollama, true).orElseThrow(), ollama, true);
  }

  /**
   * Like {@link #pinnedOn}, but never writes to the server. It is empty if the server lacks that
   * model.
   */
  public Optional<ChatRules> foundOn(OllamaClient ollama) {
    return pinned(ollama, false)
        .map(found -> new ChatRules(plainName, spec, choices, found, ollama, false));
  }

  private Optional<Served> pinned(OllamaClient ollama, boolean writes) {
    if (choices.requestSystem == RequestSystem.APPEND && !spec.messages().isEmpty()) {
      Optional<Pins.Pinned> bare =
          ollama.pinned(plainName, spec.toBuilder().clearMessages().build(), writes);
      // With none of its own, it would inherit the examples that its base has.
      if (bare.isPresent() && bare.get().model().messages().isEmpty()) {
        return Optional.of(new Served(bare.get().name(), bare.get().model(), spec.messages()));
      }
    }
    return ollama
        .pinned(plainName, spec, writes)
        .map(pinned -> new Served(pinned.name(), pinned.model(), List.of()));
  }

  /** Returns the name that chats go to. */
  public String name() {
    return served.name();
  }

  /** Returns the spec that the rules were made for. */
  public ModelSpec spec() {
    return spec;
  }

  /** Returns the server's address, if a client has been given. */
  public Optional<URI> server() {
    return Optional.ofNullable(server).map(OllamaClient::uri);
  }

  /**
   * Returns the client's {@code Authorization} header for a request, unless that goes to another
   * server.
   */
  public Optional<String> authorizationFor(URI request) {
    return Optional.ofNullable(
        server == null ? null : server.api().http().authorizationFor(request));
  }

  /**
   * Starts one request to {@code /api/chat}, for plugging the rules into an HTTP client.
   *
   * @param noModel a name that a framework sends when a call names no model, or empty text
   */
  public ChatExchange start(String body, String noModel) {
    Served now = served;
    if (Json.parseOrMissing(body) instanceof ObjectNode json) {
      String asked = json.path("model").asText();
      boolean isOurs =
          asked.equals(noModel)
              || asked.isEmpty()
              || asked.equals(firstName)
              || ModelNames.areSame(asked, plainName)
              || asked.equals(now.name());
      if (isOurs) {
        return new ChatExchange(this, json, now);
      }
    }
    return new ChatExchange(this, body);
  }

  Choices choices() {
    return choices;
  }

  Notices notices() {
    return notices;
  }

  String plainName() {
    return plainName;
  }

  String hideSecret(String text) {
    return server == null ? text : server.api().http().hideSecret(text);
  }

  /** Returns the tokens that the model has room for, or 0 if nobody says. */
  int window(int ofRequest) {
    int stated = served.model().window(ofRequest);
    // This only adds a number to a message, so a server that cannot say is no failure.
    return stated == 0
            && server != null
            && server.api().listLoaded() instanceof Answer.Found<Listing> loaded
        ? loaded.value().windowOf(served.name())
        : stated;
  }

  /**
   * Puts the pinned model on the server again, and returns it. It is null if these rules may not.
   */
  synchronized @Nullable Served remake() {
    if (!remakes || server == null) {
      return null;
    }
    String gone = served.name();
    served = pinned(server, true).orElseThrow();
    Notices.warn(
        "The model '"
            + gone
            + "' had gone from the server, and was made again"
            + (gone.equals(served.name())
                ? "."
                : " as '" + served.name() + "', since its base or its weights have changed."));
    return served;
  }
}
