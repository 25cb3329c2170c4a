package dev.modelfile.springai;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.EveryParameter;
import dev.modelfile.testing.StubServer;
import dev.modelfile.testing.Warnings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.ai.chat.messages.Message;
import org.springframework.ai.chat.messages.UserMessage;
import org.springframework.ai.chat.prompt.Prompt;

class SpringAiAdapterTest {
  @Test
  void reportsWhatARequestCannotCarry() {
    List<String> leftOver = new ArrayList<>();

    SpringAiAdapter.options(
        EveryParameter.spec().toBuilder()
            .adapter("a.gguf")
            .renderer("r")
            .capability("tools")
            .build(),
        leftOver::add);

    assertThat(leftOver)
        .containsExactlyInAnyOrder("draft_num_predict", "ADAPTER", "RENDERER", "CAPABILITY");
  }

  @Test
  void sendsEachParameterUnderItsOwnName() throws IOException {
    List<String> leftOver = new ArrayList<>();
    ModelSpec spec = EveryParameter.spec();
    List<Message> messages = new ArrayList<>(SpringAiAdapter.messages(spec));
    messages.add(new UserMessage("Go"));
    try (StubServer server = new StubServer().on("/api/chat", 200, EveryParameter.REPLY)) {
      RealChatTest.chatModel(server.uri())
          .call(new Prompt(messages, SpringAiAdapter.options(spec, leftOver::add).build()));

      EveryParameter.assertCarried(server.requests().get(0).json(), leftOver);
    }
  }

  @Test
  void warnsOfATemplateOnlyWhenChattingWithTheBase() {
    ModelSpec spec = Modelfiles.builder().from("base").template("{{ .Prompt }}").build();
    try (Warnings warnings = Warnings.from(SpringAiAdapter.class)) {
      assertThat(SpringAiAdapter.options("support", spec).build().getModel()).isEqualTo("support");
      assertThat(warnings.messages()).isEmpty();

      SpringAiAdapter.options(spec);

      assertThat(warnings.messages()).singleElement().asString().startsWith("TEMPLATE cannot");
    }
  }
}
