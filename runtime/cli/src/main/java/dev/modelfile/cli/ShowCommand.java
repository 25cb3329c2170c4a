package dev.modelfile.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Weights;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description =
        "Prints a Modelfile's values, capabilities, weights and a suggested MIR identifier, as"
            + " JSON.",
    footer = {"  modelfile show Modelfile", "  modelfile show Modelfile | jq .parameters"})
final class ShowCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private ReadOptions options = new ReadOptions();

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The Modelfile, or - for standard input. The default is ./Modelfile.")
  private Path file = Path.of("Modelfile");

  ShowCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    return options.withSpec(
        file,
        terminal,
        spec -> {
          JsonOutput.print(describe(spec), terminal);
          return Main.OK;
        });
  }

  private ObjectNode describe(ModelSpec spec) {
    ObjectNode json = JsonOutput.MAPPER.createObjectNode().put("from", spec.from());
    spec.sources().forEach(json.putArray("sources")::add);
    spec.system().ifPresent(text -> json.put("system", text));
    spec.template().ifPresent(text -> json.put("template", text));
    spec.adapter().ifPresent(text -> json.put("adapter", text));
    spec.draft().ifPresent(text -> json.put("draft", text));
    spec.license().ifPresent(text -> json.put("license", text));
    spec.renderer().ifPresent(text -> json.put("renderer", text));
    spec.parser().ifPresent(text -> json.put("parser", text));
    spec.requires().ifPresent(text -> json.put("requires", text));
    json.set("parameters", JsonOutput.MAPPER.valueToTree(spec.parameters()));
    ArrayNode messages = json.putArray("messages");
    spec.messages()
        .forEach(
            message ->
                messages
                    .addObject()
                    .put("role", message.role().id())
                    .put("content", message.content()));
    spec.capabilities().stream()
        .map(capability -> capability.name().toLowerCase(Locale.ROOT))
        .forEach(json.putArray("capabilities")::add);
    if (options.readsWeights()) {
      spec.weights().ifPresent(weights -> describe(weights, json.putObject("weights")));
    }
    return json.put("mir", spec.suggestMir().toString());
  }

  private static void describe(Weights weights, ObjectNode json) {
    weights.architecture().ifPresent(name -> json.put("architecture", name));
    weights.contextLength().ifPresent(length -> json.put("contextLength", length));
    weights.quantization().ifPresent(name -> json.put("quantization", name));
    weights.endTokens().forEach(json.putArray("endTokens")::add);
  }
}
