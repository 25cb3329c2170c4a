package dev.modelfile.test;

import com.fasterxml.jackson.databind.JsonNode;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.testing.OllamaServer;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sends the same requests to a real Ollama and to the fake, which starts from a lock of the real
 * one.
 */
class ContractTest {
  @RegisterExtension static final OllamaServer REAL = new OllamaServer();

  private static final Map<String, String> MODELS =
      Map.of(
          "support",
              "FROM chatml\n"
                  + "SYSTEM Brief.\n"
                  + "MESSAGE user Ex\n"
                  + "MESSAGE assistant Ample\n"
                  + "PARAMETER num_predict 1",
          "turns",
              "FROM tiny\n"
                  + "SYSTEM Brief.\n"
                  + "TEMPLATE [{{ .System }}|{{ .Prompt }}|{{ .Response }}]\n"
                  + "PARAMETER num_ctx 64",
          "coder",
              "FROM tiny\n"
                  + "TEMPLATE {{ if .Suffix }}<{{ .Prompt }}^{{ .Suffix }}>{{ else }}{{ .Prompt"
                  + " }}{{ end }}");

  private static final String HI = "{'role':'user','content':'Hi'}";
  private static final String TOOLS =
      "'tools':[{'type':'function','function':{'name':'now','description':'<d>','parameters':{'type':'object','properties':{'zone':{'type':'string'}}}}}]";

  /** Each is a route and a body's members. */
  private static final List<String> REQUESTS =
      List.of(
          "chat 'model':'support','messages':[" + HI + "]",
          "chat 'Model':'SUPPORT:latest','Messages':[{'Role':'USER','Content':'é😀'}]",
          "chat 'model':'child','messages':[" + HI + "," + HI + "]",
          "chat 'model':'support','messages':[{'role':'system','content':'Own.'}," + HI + "]",
          "chat 'model':'support',"
              + TOOLS
              + ",'messages':["
              + HI
              + ",{'role':'assistant','tool_calls':[{'function':{'name':'now','arguments':{}}}]},{'role':'tool','content':'9'}]",
          "chat 'model':'turns','messages':["
              + HI
              + ",{'role':'assistant','content':'Yes'},"
              + HI
              + "]",
          "chat 'model':'tiny','prompt':'Ignored','messages':[" + HI + "]",
          "chat 'model':'support','think':false,'options':{'unknown':1,'seed':1.5,'stop':null},'messages':["
              + HI
              + "]",
          "chat 'model':'support','messages':[]",
          "generate 'model':'support','prompt':'Hi','system':'Own.'",
          "generate 'model':'turns','prompt':'Hi','raw':true",
          "generate 'model':'turns','prompt':'Hi','template':'({{ .Prompt }})'",
          "generate 'model':'coder','prompt':'a','suffix':'b'",
          "generate 'model':'turns','system':'Own.'",
          "chat 'model':'absent','messages':[" + HI + "]",
          "chat 'messages':[" + HI + "]",
          "chat 'model':'turns'," + TOOLS + ",'messages':[" + HI + "]",
          "chat 'model':'turns','think':true,'messages':[" + HI + "]",
          "chat 'model':'turns','options':{'temperature':'hot'},'messages':[" + HI + "]",
          "chat 'model':'turns','options':{'seed':true},'messages':[" + HI + "]",
          "chat 'model':'turns','options':{'stop':'END'},'messages':[" + HI + "]",
          "generate 'model':'turns','prompt':'a','suffix':'b'",
          "generate 'model':'absent','prompt':'a'",
          "show 'model':'absent'",
          "create 'model':'a b','from':'tiny'",
          "create 'model':'a'");

  /** The fake refuses these in its own words, so only the status must agree. */
  private static final List<String> MALFORMED =
      List.of(
          "chat 'model':'turns','messages':'Hi'",
          "chat 'model':",
          "generate 'model':'turns','prompt':'a','raw':true,'system':'b'",
          "chat 'model':'turns','messages':[{'role':'user','content':1}]",
          "create 'model':'a','from':'tiny','template':'{{ if }'",
          "generate 'model':'turns','prompt':'a','template':'{{ .Prompt.Nothing }}'");

  @Test
  void promptsAndRefusalsAgree(@TempDir Path folder) throws Exception {
    REAL.createChatMl("chatml");
    Path lock = folder.resolve("ollama.lock");
    OllamaClient.of(REAL.uri()).planLock(lock, List.of("tiny", "chatml")).write();

    try (FakeOllama fake = FakeOllama.start(lock)) {
      for (URI server : List.of(REAL.uri(), fake.uri())) {
        MODELS.forEach(
            (name, text) -> OllamaClient.of(server).create(name, Modelfiles.parse(text)));
        OllamaClient.of(server).create("child", Modelfiles.parse("FROM support\nSYSTEM Child."));
      }
      SoftAssertions softly = new SoftAssertions();
      for (String request : REQUESTS) {
        softly
            .assertThat(outcome(fake.uri(), request))
            .as(request)
            .isEqualTo(outcome(REAL.uri(), request));
      }
      for (String request : MALFORMED) {
        softly
            .assertThat(outcome(fake.uri(), request))
            .as(request)
            .startsWith(outcome(REAL.uri(), request).substring(0, 3));
      }
      String tooLong =
          "{'model':'turns','truncate':false,'messages':[{'role':'user','content':'"
              + "x".repeat(99)
              + "'}]}";
      softly
          .assertThat(new Calls(fake.overflowAbove(1).uri()).post("/api/chat", tooLong))
          .isEqualTo(new Calls(REAL.uri()).post("/api/chat", tooLong));
      softly.assertAll();
    }
  }

  private static String outcome(URI server, String request) throws Exception {
    String[] parts = request.split(" ", 2);
    Calls.Answer answer =
        new Calls(server)
            .post(
                "/api/" + parts[0], "{'stream':false,'_debug_render_only':true," + parts[1] + "}");
    JsonNode json = answer.json();
    // Ollama writes a name in full in some errors, with the registry in front.
    String error = json.path("error").asText().replaceFirst("^\\S*/", "");
    return answer.status()
        + " "
        + error
        + json.path("done_reason").asText()
        + json.at("/_debug_info/rendered_template").asText();
  }
}
