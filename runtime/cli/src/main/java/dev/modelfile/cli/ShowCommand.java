package dev.modelfile.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.BaseModel;
import dev.modelfile.cli.Usage.Argument;
import dev.modelfile.ollama.internal.wire.Json;
import dev.modelfile.runtime.EffectiveModel;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Weights;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

final class ShowCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "show",
          "Prints a Modelfile's values as JSON, and each value of the model that Ollama makes of"
              + " it, with its origin.",
          "modelfile show Modelfile",
          "modelfile show Modelfile | jq .effective.values");

  private final Terminal terminal;
  private final ReadOptions options = new ReadOptions(usage);

  private final Argument<Path> file = usage.parameter("FILE", Path.class, false, Input.ONE_FILE);

  ShowCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() {
    Optional<ModelSpec> spec = options.load(file.or(Input.USUAL), terminal);
    spec.ifPresent(loaded -> JsonOutput.print(describe(loaded), terminal));
    return spec.isPresent() ? Main.OK : Main.FOUND;
  }

  private ObjectNode describe(ModelSpec spec) {
    ObjectNode json = Json.object().put("from", spec.from());
    spec.sources().forEach(json.putArray("sources")::add);
    Map<String, Object> values = spec.toMap();
    AnnotationCheck.TEXT_INSTRUCTIONS.stream()
        .filter(values::containsKey)
        .forEach(name -> json.set(name, Json.of(values.get(name))));
    json.set("parameters", Json.of(spec.parameters()));
    json.set("messages", Json.of(values.getOrDefault("messages", List.of())));
    spec.capabilities().stream()
        .map(JsonOutput::nameOf)
        .forEach(json.putArray("capabilities")::add);
    if (options.readsWeights()) {
      spec.weights().ifPresent(weights -> describe(weights, json.putObject("weights")));
    }
    json.put("mir", spec.suggestMir().toString());
    spec.base()
        .filter(base -> !base.isLocal())
        .ifPresent(base -> describe(base, json.putObject("base")));
    describe(spec.effective(), json.putObject("effective"));
    return json;
  }

  private static void describe(BaseModel base, ObjectNode json) {
    json.put("name", base.name());
    base.digest().ifPresent(digest -> json.put("digest", digest));
    base.architecture().ifPresent(name -> json.put("architecture", name));
    base.contextLength().ifPresent(length -> json.put("contextLength", length));
  }

  private static void describe(EffectiveModel model, ObjectNode json) {
    json.put("ollama", model.ollama()).put("promptSource", JsonOutput.nameOf(model.promptSource()));
    model.capabilities().forEach(json.putArray("capabilities")::add);
    model.endTokens().forEach(json.putArray("endTokens")::add);
    ObjectNode values = json.putObject("values");
    model
        .values()
        .forEach(
            (name, value) ->
                values
                    .putObject(name)
                    .<ObjectNode>set("value", Json.of(value))
                    .put("origin", JsonOutput.nameOf(model.origin(name).orElseThrow())));
  }

  private static void describe(Weights weights, ObjectNode json) {
    weights.architecture().ifPresent(name -> json.put("architecture", name));
    weights.contextLength().ifPresent(length -> json.put("contextLength", length));
    weights.quantization().ifPresent(name -> json.put("quantization", name));
    weights.endTokens().forEach(json.putArray("endTokens")::add);
  }
}
