package dev.modelfile.langchain4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.langchain4j.agent.tool.ToolSpecification;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.ToolExecutionResultMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.modelfile.ollama.ChatRules;
import dev.modelfile.ollama.ContextOverflowException;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.ollama.Overflow;
import dev.modelfile.ollama.RequestSystem;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import dev.modelfile.testing.Warnings;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The chat rules through LangChain4j, judged by the prompt that a real server builds. */
class ChatRulesTest {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  private static final ModelSpec SPEC =
      Modelfiles.parse(
          "FROM chatml\n"
              + "SYSTEM Brief.\n"
              + "MESSAGE user Ex\n"
              + "MESSAGE assistant Ample\n"
              + "PARAMETER num_ctx 256\n"
              + "PARAMETER num_predict 1");
  private static final String START = "system:Brief.|user:Ex|assistant:Ample|";
  private static final List<ChatMessage> LONG =
      List.of(
          UserMessage.from("x".repeat(300)),
          AiMessage.from("a"),
          UserMessage.from("y".repeat(300)),
          AiMessage.from("b"),
          UserMessage.from("Old"),
          AiMessage.from("c"),
          UserMessage.from("Last"));

  @AutoClose private StubServer proxy;
  @AutoClose private final Warnings warnings = Warnings.from(ChatRules.class);
  private OllamaClient ollama;

  @BeforeEach
  void start() throws IOException {
    SERVER.createChatMl("chatml");
    proxy = SERVER.echoingProxy();
    ollama = OllamaClient.of(proxy.uri()).withAuthorization("Bearer s3cret");
  }

  private static String ask(ChatRules rules, boolean streams, List<ChatMessage> messages) {
    try {
      return (streams
              ? Streaming.chat(LangChain4jAdapter.streamingChatModel(rules).build(), messages)
              : LangChain4jAdapter.chatModel(rules).build().chat(messages))
          .aiMessage()
          .text();
    } catch (CompletionException e) {
      throw (RuntimeException) e.getCause();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachRuleForAnOverflowHolds(boolean streams) {
    ChatRules rules = ChatRules.of("support", SPEC).pinnedOn(ollama);

    assertThatThrownBy(() -> ask(rules.withOverflow(Overflow.FAIL), streams, LONG))
        .isInstanceOf(ContextOverflowException.class)
        .hasMessageContaining("256 tokens");
    assertThat(proxy.posts("/api/chat")).as("it is not retried").hasSize(1);
    assertThat(ask(rules, streams, LONG)).doesNotContain("Ample");
    assertThat(warnings.messages()).singleElement().asString().contains("256 tokens");
    assertThat(ask(rules.withOverflow(Overflow.TRIM), streams, LONG))
        .isEqualTo(START + "user:Old|assistant:c|user:Last|");
    assertThat(proxy.requests())
        .map(StubServer.Request::authorization)
        .containsOnly("Bearer s3cret");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void appendKeepsSystemBeforeTheExamplesThoughTheModelHasGone(boolean streams) {
    ChatRules rules =
        ChatRules.of("support", SPEC).withRequestSystem(RequestSystem.APPEND).pinnedOn(ollama);
    assertThat(ask(rules, streams, List.of(UserMessage.from("Hi")))).isEqualTo(START + "user:Hi|");
    SERVER.cli("rm", rules.name()).succeeded();

    assertThat(ask(rules, streams, List.of(SystemMessage.from("Acme."), UserMessage.from("Hi"))))
        .isEqualTo(START.replace("Brief.", "Brief.\n\nAcme.") + "user:Hi|");
    assertThat(warnings.messages()).singleElement().asString().contains("was made again");
  }

  @Test
  void eachRequestOfAToolLoopFollowsTheRules() {
    ChatModel model =
        LangChain4jAdapter.chatModel(
                ChatRules.of("support", SPEC).withOverflow(Overflow.TRIM).pinnedOn(ollama))
            .build();
    ChatRequest.Builder request =
        ChatRequest.builder().toolSpecifications(ToolSpecification.builder().name("now").build());
    AiMessage call = model.chat(request.messages(UserMessage.from("Hi")).build()).aiMessage();
    ChatMessage result =
        ToolExecutionResultMessage.from(call.toolExecutionRequests().get(0), "x".repeat(300));

    assertThatThrownBy(
            () -> model.chat(request.messages(UserMessage.from("Hi"), call, result).build()))
        .isInstanceOf(ContextOverflowException.class);
  }
}
