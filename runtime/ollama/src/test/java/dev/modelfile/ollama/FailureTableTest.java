package dev.modelfile.ollama;

import static dev.modelfile.testing.ScriptedOllama.WEIGHTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.modelfile.Chat;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.GgufFile;
import dev.modelfile.testing.ScriptedOllama;
import dev.modelfile.testing.StubServer.Ending;
import dev.modelfile.testing.StubServer.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every request that each call makes, against every kind of failure. None may be a pass. */
class FailureTableTest {
  private static final String REASON = "{\"error\":\"the reason\"}";
  private static final Map<String, Reply> FAILURES =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("400", new Reply(400, REASON)),
              Map.entry("401", new Reply(401, REASON)),
              Map.entry("403", new Reply(403, REASON)),
              Map.entry("429", new Reply(429, REASON)),
              Map.entry("500", new Reply(500, REASON)),
              Map.entry("502 from a proxy", new Reply(502, "<html>the reason</html>")),
              Map.entry("503", new Reply(503, REASON)),
              Map.entry(
                  "a redirect",
                  new Reply(302, "", Ending.WHOLE, Map.of("Location", "/api/version"))),
              Map.entry("body: a proxy's 404", new Reply(404, "<html>the reason</html>")),
              Map.entry("body: a log-in page", new Reply(200, "<html>the reason</html>")),
              Map.entry("body: an error under 200", new Reply(200, REASON)),
              Map.entry("body: half of the JSON", new Reply(200, "{\"models\":[{\"na")),
              Map.entry(
                  "body: broken off", new Reply(200, "{\"status\":\"success\"}\n", Ending.BREAKS)),
              Map.entry("no reply", new Reply(0, "", Ending.HANGS_UP))));

  private static final ModelSpec SPEC = Modelfiles.parse("FROM base\nSYSTEM New");

  @TempDir Path folder;

  private Map<String, Consumer<OllamaClient>> calls() throws IOException {
    GgufFile.runnable().write(folder.resolve("w.gguf"));
    Map<String, Consumer<OllamaClient>> calls = new TreeMap<>();
    calls.put("diff", ollama -> ollama.diff("m", SPEC));
    calls.put("ensure", ollama -> ollama.ensure("m", SPEC));
    calls.put("create", ollama -> ollama.create("m", Modelfiles.parse("FROM w.gguf"), folder));
    calls.put("pin", ollama -> ollama.pin("m", SPEC));
    calls.put("prune", ollama -> ollama.prune("m", 0));
    calls.put("base", ollama -> ollama.base("base"));
    calls.put("show", ollama -> ollama.show("base"));
    calls.put("render", ollama -> ollama.render("m", Chat.builder().user("Hi").build()));
    calls.put(
        "planLock", ollama -> ollama.planLock(folder.resolve("ollama.lock"), List.of("base")));
    return calls;
  }

  /** Runs a call on a fresh server, and returns its requests. Those that match get the failure. */
  private List<String> run(Consumer<OllamaClient> call, String failing, Reply failure, int times)
      throws IOException {
    List<String> asked = new CopyOnWriteArrayList<>();
    try (ScriptedOllama server = new ScriptedOllama("0.33.0")) {
      server.has("base", WEIGHTS);
      server.has("m", WEIGHTS);
      server.has("m:mf-0123456789ab", WEIGHTS);
      server.stub.otherwise(
          request -> {
            String route = request.method() + " " + request.path();
            // With no body, it is the client asking for the reason of a 401.
            if (failing.startsWith(route)
                && request.method().equals("POST")
                && request.body().isEmpty()) {
              return failure;
            }
            asked.add(
                route
                    + (request.path().equals("/api/show")
                        ? " " + request.json().get("model")
                        : ""));
            boolean fails =
                asked.get(asked.size() - 1).equals(failing)
                    && Collections.frequency(asked, failing) <= times;
            return fails ? failure : server.answer(request);
          });
      call.accept(Clients.quiet(server.environment(Files.createTempDirectory(folder, "cache"))));
    }
    return asked;
  }

  @TestFactory
  List<DynamicTest> aFailureIsAnExceptionWithItsStatusAndReason() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Map.Entry<String, Consumer<OllamaClient>> call : calls().entrySet()) {
      for (String route : new TreeSet<>(run(call.getValue(), "", null, 0))) {
        tests.add(
            DynamicTest.dynamicTest(
                call.getKey() + ": " + route, () -> assertEachFails(call.getValue(), route)));
      }
    }
    assertThat(tests).hasSizeGreaterThan(18);
    return tests;
  }

  /** They run at once, since the pauses between retries would add up. */
  private void assertEachFails(Consumer<OllamaClient> call, String route) {
    List<CompletableFuture<Void>> runs = new ArrayList<>();
    for (String kind : FAILURES.keySet()) {
      runs.add(
          CompletableFuture.runAsync(
              () -> assertFails(call, route, kind), work -> new Thread(work).start()));
    }
    runs.forEach(CompletableFuture::join);
  }

  private void assertFails(Consumer<OllamaClient> call, String route, String kind) {
    Reply failure = FAILURES.get(kind);
    boolean hasBody = !route.startsWith("HEAD");
    if (!hasBody && kind.startsWith("body")) {
      return;
    }
    OllamaException thrown =
        catchThrowableOfType(OllamaException.class, () -> run(call, route, failure, 99));

    assertThat(thrown).as(kind).isNotNull();
    assertThat(thrown.status().orElse(0)).as("%s: %s", kind, thrown).isEqualTo(failure.status());
    if (hasBody
        && failure.body().contains("the reason")
        && !(route.endsWith("create") && kind.contains("log-in"))) {
      assertThat(thrown).as(kind).hasMessageContaining("the reason");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"429", "502 from a proxy", "503", "body: broken off", "no reply"})
  void aReadIsTriedAgainAndAWriteIsNot(String kind) throws IOException {
    String show = "POST /api/show \"base\"";
    Consumer<OllamaClient> ensure = calls().get("ensure");

    assertThat(run(ensure, show, FAILURES.get(kind), 2)).filteredOn(show::equals).hasSize(3);
    assertThatThrownBy(() -> run(ensure, "POST /api/create", FAILURES.get(kind), 1))
        .isInstanceOf(OllamaException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "1, true",
    "'Thu, 01 Jan 2015 00:00:00 GMT', true",
    "soon, true",
    "60, false",
    "'Fri, 01 Jan 2100 00:00:00 GMT', false"
  })
  void aServerThatAsksForALongPauseIsNotAskedAgain(String retryAfter, boolean passes)
      throws IOException {
    Reply busy = new Reply(429, REASON, Ending.WHOLE, Map.of("Retry-After", retryAfter));
    Consumer<OllamaClient> base = calls().get("base");

    if (passes) {
      assertThat(run(base, "GET /api/tags", busy, 1))
          .filteredOn("GET /api/tags"::equals)
          .hasSize(2);
    } else {
      assertThatThrownBy(() -> run(base, "GET /api/tags", busy, 1))
          .hasMessageContaining("Retry-After: " + retryAfter);
    }
  }
}
