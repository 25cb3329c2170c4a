package dev.modelfile.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.testkit.engine.EngineTestKit;

class ExtensionTest {
  private static final List<FakeOllama> STARTED = new ArrayList<>();

  private static FakeOllama start() {
    STARTED.add(FakeOllama.start(Path.of("../core/src/test/resources/locks/format-2.lock")));
    return STARTED.get(STARTED.size() - 1);
  }

  /** Test classes often share a server through a parent, as they share a Spring context. */
  abstract static class Parent {
    @RegisterExtension static final FakeOllama SHARED = start();
    @RegisterExtension final FakeOllama own = start();

    @Test
    void startsWithNoScriptAndNoChats() throws Exception {
      for (FakeOllama ollama : List.of(SHARED, own)) {
        Calls calls = new Calls(ollama.uri());
        String model = calls.send("GET", "/api/tags", "").json().at("/models/0/name").asText();
        assertThat(ollama.chats()).isEmpty();
        assertThat(
                calls
                    .post("/api/generate", "{'model':'" + model + "','prompt':'Hi','raw':true}")
                    .body())
            .contains("OK");
        ollama.fail(500, "left over");
      }
    }
  }

  static class First extends Parent {}

  static class Second extends Parent {}

  @Test
  void isResetAfterEachTestAndClosedAtTheEnd() {
    EngineTestKit.engine("junit-jupiter")
        .selectors(selectClass(First.class), selectClass(Second.class))
        .execute()
        .testEvents()
        .assertStatistics(tests -> tests.succeeded(2).failed(0));

    assertThat(STARTED)
        .hasSize(3)
        .allSatisfy(
            ollama ->
                assertThatThrownBy(() -> new Calls(ollama.uri()).send("GET", "/", ""))
                    .isInstanceOf(IOException.class));
  }
}
