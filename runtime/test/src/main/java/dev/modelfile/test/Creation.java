package dev.modelfile.test;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import dev.modelfile.Dialect;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileException;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.shared.files.Sha256;
import dev.modelfile.runtime.internal.shared.model.Inheritance;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a request to {@code /api/create} as the model that it makes. */
record Creation(Request request, Models models) {
  /** The members that name files, by the instruction that they come from. */
  private static final Map<String, String> FILES =
      Map.of("from", "files", "adapter", "adapters", "draft", "draft_files");

  StoredModel model() {
    String name = request.model();
    Map<String, Set<String>> layers = ownLayers();
    String from = request.text("from");
    if (from.isEmpty() && !layers.containsKey("from")) {
      throw new Refused(400, "neither 'from' or 'files' was specified");
    }
    StoredModel base = from.isEmpty() ? null : models.base(from);
    ModelSpec spec = spec(base);
    if (base != null) {
      layers = Inheritance.layers(layers, base.layers());
    }
    String content = (base == null ? "" : base.digest()) + layers + spec;
    return new StoredModel(
        name,
        spec,
        Sha256.hex(content.getBytes(UTF_8)),
        layers,
        base == null ? "" : base.name(),
        Instant.now());
  }

  private Map<String, Set<String>> ownLayers() {
    Map<String, Set<String>> layers = new TreeMap<>();
    for (Map.Entry<String, String> member : FILES.entrySet()) {
      for (JsonNode digest : request.get(member.getValue(), JsonNodeType.OBJECT)) {
        if (!models.hasBlob(digest.asText())) {
          throw new Refused(400, "the blob " + digest.asText() + " has not been uploaded");
        }
        layers.computeIfAbsent(member.getKey(), unused -> new TreeSet<>()).add(digest.asText());
      }
    }
    return layers;
  }

  private ModelSpec spec(@Nullable StoredModel base) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String instruction : List.of("template", "system", "renderer", "parser", "requires")) {
      if (!request.text(instruction).isEmpty()) {
        values.put(instruction, request.text(instruction));
      }
    }
    JsonNode license = request.json().path("license");
    List<String> licenses =
        (license.isArray() ? license.valueStream() : Stream.of(license))
            .map(text -> text.asText(""))
            .toList();
    if (!String.join("", licenses).isEmpty()) {
      values.put("license", String.join("\n", licenses));
    }
    if (!request.get("messages", JsonNodeType.ARRAY).isEmpty()) {
      values.put(
          "messages", Request.MAPPER.convertValue(request.json().get("messages"), List.class));
    }
    for (Map.Entry<String, JsonNode> parameter :
        request.get("parameters", JsonNodeType.OBJECT).properties()) {
      values.put(
          parameter.getKey(), Request.MAPPER.convertValue(parameter.getValue(), Object.class));
    }
    try {
      ModelSpec.Builder spec =
          Modelfiles.builder()
              .dialect(Dialect.OLLAMA)
              .suppress("unknown-parameter", "unknown-capability")
              .from(base == null ? "./uploaded.gguf" : base.name())
              .override(values);
      request
          .get("capabilities", JsonNodeType.ARRAY)
          .forEach(name -> spec.capability(name.asText()));
      // As in the compiler, a model renders as the server that described its base.
      String version = base == null ? models.version() : base.spec().effective().ollama();
      ModelSpec alone = spec.ollama(version).build();
      return base == null ? alone : Specs.withParent(alone, base.spec());
    } catch (ModelfileException e) {
      throw new Refused(400, e.diagnostics().get(0).message());
    }
  }
}
