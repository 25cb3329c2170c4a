package dev.modelfile.springai.internal;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.ollama.ChatRules;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.ollama.OllamaChatModel;
import org.springframework.ai.ollama.api.OllamaApi;
import org.springframework.ai.ollama.api.OllamaChatOptions;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;

/** Copies an app's chat model, so that the copy alone follows a model's rules. */
public final class RuledModels {
  private RuledModels() {}

  /** Returns null if the model has no HTTP clients to be found, as a mock or a proxy has not. */
  public static @Nullable OllamaChatModel copy(
      OllamaChatModel original, ChatRules rules, OllamaChatOptions ofModel) {
    OllamaApi api = Fields.get(original, OllamaApi.class);
    RestClient calls = api == null ? null : Fields.get(api, RestClient.class);
    WebClient streams = api == null ? null : Fields.get(api, WebClient.class);
    OllamaChatOptions ofApp = Fields.get(original, OllamaChatOptions.class);
    if (api == null || calls == null || streams == null || ofApp == null) {
      return null;
    }
    // Spring AI 2.0 fills in "mistral" when options that name no model are built.
    String noModel = requireNonNullElse(OllamaChatOptions.builder().build().getModel(), "");
    OllamaApi ruledApi = Fields.copyOf(api);
    Fields.set(
        ruledApi,
        RestClient.class,
        calls.mutate().requestInterceptor(new RuledCalls(rules, noModel)).build());
    Fields.set(
        ruledApi,
        WebClient.class,
        streams.mutate().filter(new RuledStreams(rules, noModel)).build());
    OllamaChatOptions options = Fields.copyOf(ofApp);
    Fields.overlay(options, ofModel);

    OllamaChatModel copy = Fields.copyOf(original);
    Fields.set(copy, OllamaApi.class, ruledApi);
    Fields.set(copy, OllamaChatOptions.class, options);
    return copy;
  }
}
