package dev.modelfile.test;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.BaseModel;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.internal.shared.model.Effective;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Writes models as {@code /api/tags} and {@code /api/show} describe them. */
final class ModelJson {
  private static final String TOKENIZER = "tokenizer.ggml.";
  private static final int NORMAL_TOKEN = 1;
  private static final int CONTROL_TOKEN = 3;

  /** The parameters that a GGUF header has under another name. */
  private static final Map<String, String> SAMPLING_KEYS =
      Map.of(
          "temperature",
          "temp",
          "repeat_last_n",
          "penalty_last_n",
          "repeat_penalty",
          "penalty_repeat");

  private ModelJson() {}

  static ObjectNode list(Collection<StoredModel> models) {
    ObjectNode json = Response.object();
    ArrayNode entries = json.putArray("models");
    for (StoredModel model : models) {
      addSummary(
          entries
              .addObject()
              .put("name", model.name())
              .put("model", model.name())
              .put("digest", model.digest())
              .put("size", 0),
          model,
          model.effective().asBase(model.name()));
    }
    return json;
  }

  private static void addSummary(ObjectNode json, StoredModel model, BaseModel facts) {
    json.put("modified_at", model.modified().toString())
        .putObject("details")
        .put("parent_model", model.parent())
        .put("format", facts.format().orElse("gguf"))
        .put("family", facts.architecture().orElse(""));
  }

  static ObjectNode show(StoredModel model) {
    Effective effective = model.effective();
    BaseModel facts = effective.asBase(model.name());
    Map<String, Object> values = effective.values().toMap();
    String template = values.getOrDefault("template", BaseModel.NO_TEMPLATE).toString();
    ObjectNode json =
        Response.object()
            .put("modelfile", modelfile(model, facts, template))
            .put(
                "template",
                effective.promptSource() == PromptSource.JINJA ? effective.jinja() : template)
            .put("parameters", parameters(effective.values().parameters()));
    for (String key : List.of("system", "license", "requires", "messages")) {
      if (values.containsKey(key)) {
        json.putPOJO(key, values.get(key));
      }
    }
    Set<String> capabilities = new TreeSet<>(effective.capabilities());
    if (!capabilities.contains("embedding")) {
      capabilities.add("completion");
    }
    json.putPOJO("capabilities", capabilities);
    addSummary(json, model, facts);
    addHeader(json.putObject("model_info"), facts);
    return json;
  }

  /** Writes the lines that say more than the reply's other members do. */
  private static String modelfile(StoredModel model, BaseModel facts, String template) {
    StringBuilder text = new StringBuilder();
    for (String instruction : List.of("from", "adapter", "draft")) {
      for (String digest : model.layers().getOrDefault(instruction, Set.of())) {
        text.append(
            instruction.toUpperCase(Locale.ROOT) + " /blobs/" + digest.replace(':', '-') + "\n");
      }
    }
    text.append("TEMPLATE \"\"\"" + template + "\"\"\"\n");
    facts.renderer().ifPresent(name -> text.append("RENDERER " + name + "\n"));
    facts.parser().ifPresent(name -> text.append("PARSER " + name + "\n"));
    return text.toString();
  }

  private static String parameters(Map<String, Object> parameters) {
    StringJoiner lines = new StringJoiner("\n");
    for (Map.Entry<String, Object> parameter : parameters.entrySet()) {
      for (Object value :
          parameter.getValue() instanceof List<?> list ? list : List.of(parameter.getValue())) {
        lines.add("%-30s %s".formatted(parameter.getKey(), Request.MAPPER.valueToTree(value)));
      }
    }
    return lines.toString();
  }

  /** Writes as much of the weights' header as the lock records. */
  private static void addHeader(ObjectNode header, BaseModel facts) {
    String architecture = facts.architecture().orElse("");
    header.put("general.architecture", architecture);
    facts.contextLength().ifPresent(length -> header.put(architecture + ".context_length", length));
    facts
        .samplingDefaults()
        .forEach(
            (name, value) ->
                header.putPOJO(
                    "general.sampling." + SAMPLING_KEYS.getOrDefault(name, name), value));

    Set<String> known = new LinkedHashSet<>(facts.specialTokens());
    known.addAll(facts.endTokens());
    facts.addedBos().ifPresent(known::add);
    List<String> tokens = List.copyOf(known);
    header
        .putPOJO(TOKENIZER + "tokens", tokens)
        .putPOJO(
            TOKENIZER + "token_type",
            tokens.stream()
                .map(token -> facts.specialTokens().contains(token) ? CONTROL_TOKEN : NORMAL_TOKEN)
                .toList())
        .putPOJO(
            TOKENIZER + "eos_token_ids", facts.endTokens().stream().map(tokens::indexOf).toList());
    facts
        .addedBos()
        .ifPresent(
            bos ->
                header
                    .put(TOKENIZER + "add_bos_token", true)
                    .put(TOKENIZER + "bos_token_id", tokens.indexOf(bos)));
  }
}
