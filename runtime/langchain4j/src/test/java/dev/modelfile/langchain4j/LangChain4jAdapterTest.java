package dev.modelfile.langchain4j;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.langchain4j.agent.tool.ToolExecutionRequest;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpClientBuilderLoader;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.ollama.OllamaChatModel;
import dev.langchain4j.model.ollama.OllamaStreamingChatModel;
import dev.modelfile.BaseModel;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.EveryParameter;
import dev.modelfile.testing.StubServer;
import dev.modelfile.testing.Warnings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LangChain4jAdapterTest {
  private static final ModelSpec NO_STOP = Modelfiles.parse("FROM base\nPARAMETER seed 1\n");

  @AutoClose private final StubServer server;
  private final String url;
  private final List<String> leftOver = new ArrayList<>();

  LangChain4jAdapterTest() throws IOException {
    server = new StubServer().on("/api/chat", 200, EveryParameter.REPLY);
    url = server.uri().toString();
  }

  @Test
  void sendsEachParameterUnderItsOwnName() throws IOException {
    ModelSpec spec = EveryParameter.spec();
    List<ChatMessage> messages = new ArrayList<>(LangChain4jAdapter.messages(spec));
    messages.add(UserMessage.from("Go"));

    LangChain4jAdapter.chatModel(spec, leftOver::add).baseUrl(url).build().chat(messages);

    EveryParameter.assertCarried(lastRequest(), leftOver);
  }

  @Test
  void reportsWhatARequestCannotCarry() {
    ModelSpec spec =
        EveryParameter.spec().toBuilder()
            .suppress("unknown-parameter")
            .parameter("newer", "1")
            .from("./w.gguf")
            .template("{{ .Prompt }}")
            .build();

    LangChain4jAdapter.chatModel(spec, leftOver::add);

    assertThat(leftOver)
        .containsExactlyInAnyOrder(
            "draft_num_predict",
            "presence_penalty",
            "frequency_penalty",
            "newer",
            "FROM",
            "TEMPLATE");
  }

  @Test
  void warnsOfATemplateOnlyWhenChattingWithTheBase() throws IOException {
    ModelSpec spec = NO_STOP.toBuilder().template("{{ .Prompt }}").build();
    try (Warnings warnings = Warnings.from(LangChain4jAdapter.class)) {
      LangChain4jAdapter.chatModel("support", spec).baseUrl(url).build().chat("Hi");
      Streaming.chat(
          LangChain4jAdapter.streamingChatModel("support", spec).baseUrl(url).build(), "Hi");

      assertThat(warnings.messages()).isEmpty();
      for (StubServer.Request request : server.requests()) {
        assertThat(request.json().get("model").asText()).isEqualTo("support");
      }

      LangChain4jAdapter.chatModel(spec);

      assertThat(warnings.messages()).singleElement().asString().startsWith("TEMPLATE cannot");
    }
  }

  @Test
  void aSpecWithNoStopSendsNoListOfStopsHoweverTheModelIsBuilt() throws IOException {
    var parameters = LangChain4jAdapter.parameters(NO_STOP, leftOver::add);

    LangChain4jAdapter.chatModel(NO_STOP).baseUrl(url).build().chat("Hi");
    Streaming.chat(LangChain4jAdapter.streamingChatModel(NO_STOP).baseUrl(url).build(), "Hi");
    Streaming.chat(
        OllamaStreamingChatModel.builder()
            .defaultRequestParameters(parameters)
            .baseUrl(url)
            .build(),
        "Hi");
    OllamaChatModel.builder()
        .baseUrl(url)
        .build()
        .chat(
            ChatRequest.builder().messages(UserMessage.from("Hi")).parameters(parameters).build());

    assertThat(server.requests()).hasSize(4);
    for (StubServer.Request request : server.requests()) {
      assertThat(request.json().get("options")).hasToString("{\"seed\":1}");
    }
  }

  @Test
  void withALockTheParametersThemselvesHaveTheInheritedStops() {
    BaseModel base =
        BaseModel.builder("base").digest("0".repeat(64)).parameter("stop", List.of("END")).build();
    ModelSpec locked =
        Modelfiles.parse("FROM base\n").checkAgainst("0.24.0", base).spec().orElseThrow();

    assertThat(LangChain4jAdapter.parameters(locked, leftOver::add).stopSequences())
        .containsExactly("END");
  }

  @Test
  void keepsTheUsersHttpClientAndHeaders() throws IOException {
    HttpClientBuilder own = HttpClientBuilderLoader.loadHttpClientBuilder();

    LangChain4jAdapter.chatModel(NO_STOP)
        .httpClientBuilder(own)
        .timeout(Duration.ofSeconds(77))
        .customHeaders(Map.of("Authorization", "Bearer x"))
        .baseUrl(url)
        .build()
        .chat("Hi");

    assertThat(own.readTimeout()).hasSeconds(77);
    assertThat(server.requests().get(0).authorization()).isEqualTo("Bearer x");
    assertThat(lastRequest().get("options").has("stop")).isFalse();
  }

  @Test
  void leavesAnEmptyStopListInAMessageAlone() throws IOException {
    String json = "{\"options\":{\"stop\":[]}}";
    var call = ToolExecutionRequest.builder().name("route").arguments(json).build();

    LangChain4jAdapter.chatModel(NO_STOP)
        .baseUrl(url)
        .build()
        .chat(UserMessage.from(json + " é😀"), AiMessage.from(call));

    assertThat(lastRequest().at("/messages/0/content").asText()).isEqualTo(json + " é😀");
    assertThat(lastRequest().at("/messages/1/tool_calls/0/function/arguments")).hasToString(json);
  }

  private JsonNode lastRequest() throws IOException {
    return server.requests().get(server.requests().size() - 1).json();
  }
}
