package dev.modelfile.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.testing.Command;
import dev.modelfile.testing.EveryParameter;
import dev.modelfile.testing.Fixtures;
import dev.modelfile.testing.OllamaServer;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds the Spring sample as a user's fat jar, on each generation of Spring, and runs it. */
class SpringBootIT {
  @RegisterExtension static final OllamaServer SERVER = new OllamaServer();

  private static final Path SAMPLE = Path.of("../spring-boot");
  private static final String SAMPLE_TEST =
      "src/test/java/com/example/springboot/ApplicationTest.java";
  private static final String PROPERTY = "--modelfile.models.support.";

  private static final String MODELFILE =
      "FROM llama3.2\n"
          + "SYSTEM Brief.\n"
          + "MESSAGE user Ex\n"
          + "MESSAGE assistant Ample\n"
          + "PARAMETER temperature 0.2\n"
          + "PARAMETER num_ctx 512\n"
          + "PARAMETER num_predict 1";
  private static final String ACTUATOR =
      "spring.jmx.enabled=true\n"
          + "spring.jmx.unique-names=true\n"
          + "management.endpoints.jmx.exposure.include=env\n"
          + "management.endpoint.env.show-values=always\n";
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"4.2.0, 2.0.2", "3.5.16, 1.1.2"})
  void theStarterTakesAModelfileToAnAnswer(String boot, String ai) throws IOException {
    ConsumerProject project = ConsumerProject.empty(folder);
    for (String file :
        List.of(
            "src/main/java/com/example/springboot/Application.java",
            "src/main/java/com/example/springboot/Support.java",
            "src/main/resources/application.properties",
            "src/main/resources/support.Modelfile",
            "src/test/resources/ollama.lock",
            SAMPLE_TEST)) {
      project.write(file, Files.readString(SAMPLE.resolve(file)));
    }
    String pom = Files.readString(Fixtures.own("spring-boot-pom.xml"));
    // The older generation brings JUnit 5, and the newer one JUnit 6.
    assertThat(
            project
                .write("pom.xml", pom.replace("@boot@", boot).replace("@ai@", ai))
                .maven("test")
                .succeeded())
        .contains("Tests run: 2, Failures: 0");
    boolean isOlder = boot.startsWith("3");
    project
        .write(
            "src/main/java/com/example/springboot/Scenario.java",
            Files.readString(Fixtures.own("Scenario.java.txt"))
                .replace("@built@", isOlder ? ".build()" : "")
                .replace(
                    "@health@",
                    "org.springframework.boot."
                        + (isOlder ? "actuate.health" : "health.contributor")))
        .write("src/main/resources/support.Modelfile", MODELFILE)
        .write(
            "src/main/resources/application.properties",
            ACTUATOR
                + Files.readString(SAMPLE.resolve("src/main/resources/application.properties")));
    project.maven("package", "-Dmaven.test.skip").succeeded();
    // The tiny model stands in for the base, so that nothing is pulled.
    SERVER.createChatMl("llama3.2");
    SERVER.cli("cp", OllamaServer.BASE, "support").succeeded();
    OllamaClient.of(SERVER.uri()).prune("support", 0);
    assertEachKindOfCallReachesTheModel(project);
    Map<String, Object> parameters = new HashMap<>(EveryParameter.spec().parameters());
    parameters.remove("draft_num_predict");
    List<String> overrides = new ArrayList<>();
    parameters.forEach(
        (name, value) ->
            overrides.add(
                PROPERTY + name + "=" + (value instanceof List<?> list ? list.get(0) : value)));

    try (StubServer proxy = SERVER.recordingProxy()) {
      assertThat(run(project, proxy, overrides).succeeded()).contains("At temperature 0.5:");

      JsonNode wanted = new ObjectMapper().valueToTree(parameters);
      assertThat(proxy.posts("/api/create").get(0).json().get("parameters")).isEqualTo(wanted);
      JsonNode chat = proxy.posts("/api/chat").get(0).json();
      assertThat(chat.get("model").asText()).startsWith("support:mf-");
      assertThat(chat.get("options")).isEqualTo(wanted);

      assertThat(run(project, proxy, List.of(PROPERTY + "temperature=warm")).failed())
          .contains("APPLICATION FAILED TO START", "Property: modelfile.models.support.temperature")
          .doesNotContain("\tat org.springframework");
    }
  }

  private static void assertEachKindOfCallReachesTheModel(ConsumerProject project)
      throws IOException {
    try (StubServer proxy = SERVER.echoingProxy()) {
      String log =
          run(
                  project,
                  proxy,
                  List.of(
                      "scenario",
                      "--modelfile.overflow=trim",
                      "--modelfile.request-system=append",
                      "--modelfile.authorization=Bearer s3cret"))
              .succeeded();
      String whole = "=system:Brief.|user:Ex|assistant:Ample|user:Hi|";
      String overflow =
          "=dev.modelfile.ollama.ContextOverflowException: the chat does not fit the window of 512"
              + " tokens of 'support'. Shorten it, or raise num_ctx.";
      String afterTool = "assistant:|tool:\"noon\"|";

      assertThat(log.lines())
          .contains(
              "second" + whole.replace("Brief.", "New."),
              "refused" + overflow,
              "refused stream" + overflow,
              "first" + whole,
              "options" + whole,
              "prompt" + whole,
              "other=user:Hi|",
              "system" + whole.replace("Brief.", "Brief.~~Acme."),
              "long" + whole,
              "long stream" + whole,
              "tools" + whole + afterTool,
              "tools stream" + whole + afterTool);
      assertThat(log)
          .contains("health=UP", "env modelfile.authorization=******")
          .doesNotContain("s3cret");
      for (StubServer.Request chat : proxy.posts("/api/chat")) {
        if (chat.json().at("/options/seed").asInt() == 7) {
          assertThat(chat.json().at("/options/temperature").asDouble()).isEqualTo(0.2);
          assertThat(chat.authorization()).isEqualTo("Bearer s3cret");
        }
      }
    }
  }

  private static Command run(ConsumerProject project, StubServer server, List<String> properties) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "-XX:TieredStopAtLevel=1",
                "-Dspring.aot.enabled=" + !properties.contains("scenario"),
                "-jar",
                "target/app-1.jar",
                "--spring.ai.ollama.base-url=" + server.uri()));
    words.addAll(properties);
    return project.java(words.toArray(String[]::new));
  }
}
