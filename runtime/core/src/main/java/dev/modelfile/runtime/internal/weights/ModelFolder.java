package dev.modelfile.runtime.internal.weights;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a folder of safetensors weights, with the configuration and tokenizer beside them. */
final class ModelFolder {
  /** Only these go to a server, so that a stray credentials.json never does. */
  private static final Pattern KNOWN_FILE =
      Pattern.compile(
          "((adapter_|generation_|tokenizer_|(video_)?(pre)?processor_|sentence_bert_|hf_quant_)?config"
              + "|config_sentence_transformers|tokenizer|special_tokens_map|added_tokens|vocab|chat_template|modules"
              + "|params|tekken|.+\\.safetensors\\.index)\\.json|tokenizer\\.model|chat_template\\.jinja");

  private static final Pattern KNOWN_IN_SUBFOLDER =
      Pattern.compile("config\\.json|model.*\\.safetensors");
  private static final Pattern SHARD_NAME =
      Pattern.compile("(.*-)\\d{5}(-of-(\\d{5})\\.safetensors)");
  private static final Set<String> CONFIG_KEYS =
      Set.of(
          "model_type",
          "max_position_embeddings",
          "num_experts",
          "num_local_experts",
          "n_routed_experts");
  private static final int MAX_END_TOKENS = 64;
  private static final int MAX_NAME_LENGTH = 256;
  private static final int MAX_SHARDS = 10_000;
  private static final int MAX_TEMPLATE_BYTES = 1 << 20;

  private final Path folder;
  private final Map<String, Object> config = new HashMap<>();
  private final Set<Object> endIds = new HashSet<>();
  private final Set<String> endTokens = new LinkedHashSet<>();
  private final SpecialTokens specialTokens = new SpecialTokens();
  private final Map<String, String> listedTemplate = new HashMap<>();
  private final Map<String, Number> samplingDefaults = new TreeMap<>();
  private String chatTemplate = "";
  private String bos = "";
  private boolean addsBos;
  private @Nullable Object addedTokenId;

  private ModelFolder(Path folder) {
    this.folder = folder;
  }

  static Metadata read(Path folder, List<Path> weights) throws IOException {
    SafetensorsHeaders headers = new SafetensorsHeaders();
    for (Path file : weights) {
      if (WeightsReader.formatOf(file) != WeightsReader.Format.SAFETENSORS) {
        throw BadWeights.damaged(file, "it is not safetensors");
      }
      headers.read(file);
    }
    return new ModelFolder(folder).describe(headers, weights);
  }

  private Metadata describe(SafetensorsHeaders headers, List<Path> weights) throws IOException {
    requireAllShards(weights);
    JsonWalk.file(folder.resolve("config.json"), this::visitConfig);
    JsonWalk.file(
        folder.resolve("generation_config.json"),
        (path, value) -> {
          visitConfig(path, value);
          SamplingDefaults.add(String.join(".", path), value, samplingDefaults);
        });
    JsonWalk.file(folder.resolve("tokenizer_config.json"), this::visitTokenizerConfig);
    Path tokenizer = folder.resolve("tokenizer.json");
    JsonWalk.file(tokenizer, this::visitTokenizer);
    readJinjaFile();
    Metadata.Kind kind =
        Files.exists(folder.resolve("adapter_config.json"))
                || headers.kind() == Metadata.Kind.ADAPTER
            ? Metadata.Kind.ADAPTER
            : config.containsKey("model_type") ? Metadata.Kind.MODEL : headers.kind();
    return new Metadata(
        false,
        kind,
        Metadata.text(config.get("model_type")),
        Metadata.count(config.get("max_position_embeddings")),
        headers.commonestType(),
        config.keySet().stream()
            .anyMatch(key -> key.endsWith("experts") && Metadata.count(config.get(key)) > 1),
        List.copyOf(endTokens),
        addsBos ? bos : "",
        specialTokens.list(),
        chatTemplate,
        samplingDefaults,
        Files.isRegularFile(tokenizer)
            ? tokens -> lacking(tokenizer, tokens)
            : Metadata.Vocabulary.UNKNOWN,
        withKnownFiles(weights),
        List.of(),
        false);
  }

  private void requireAllShards(List<Path> weights) throws IOException {
    Set<String> present = weights.stream().map(FileNames::nameOf).collect(Collectors.toSet());
    Matcher shard = SHARD_NAME.matcher(FileNames.nameOf(weights.get(0)));
    for (int number = shard.matches() ? Integer.parseInt(shard.group(3)) : 0;
        number > 0;
        number--) {
      requireShard(
          shard.group(1) + String.format(Locale.ROOT, "%05d", number) + shard.group(2), present);
    }
    Set<String> indexed = new LinkedHashSet<>();
    JsonWalk.file(
        folder.resolve("model.safetensors.index.json"),
        (path, value) -> {
          if (path.get(0).equals("weight_map")
              && value instanceof String name
              && name.length() < MAX_NAME_LENGTH
              && indexed.size() < MAX_SHARDS) {
            indexed.add(name);
          }
        });
    // An index that names none of these files was left over when they were merged or split anew.
    if (!Collections.disjoint(indexed, present)) {
      for (String name : indexed) {
        requireShard(name, present);
      }
    }
  }

  private void requireShard(String name, Set<String> present) throws BadWeights {
    if (!present.contains(name)) {
      throw new BadWeights(
          folder,
          "lacks " + Characters.quoted(name) + ", a part of the split model",
          "Download the missing parts.");
    }
  }

  private void visitConfig(List<String> path, Object value) {
    // A model with vision keeps its language model's settings one level down.
    boolean nested = path.size() > 1 && path.get(0).equals("text_config");
    String key = path.get(nested ? 1 : 0);
    if (key.equals("eos_token_id") && endIds.size() < MAX_END_TOKENS) {
      endIds.add(value instanceof Long ? value : "");
    } else if (CONFIG_KEYS.contains(key) && !(nested && config.containsKey(key))) {
      config.put(key, value);
    }
  }

  private void visitTokenizerConfig(List<String> path, Object value) {
    if (path.equals(List.of("eos_token")) || path.equals(List.of("eos_token", "content"))) {
      addEndToken(Metadata.text(value));
    } else if (path.equals(List.of("bos_token")) || path.equals(List.of("bos_token", "content"))) {
      bos = Metadata.text(value);
    } else if (path.equals(List.of("add_bos_token"))) {
      addsBos = value.equals(true);
    } else if (path.equals(List.of("chat_template"))) {
      chatTemplate = Metadata.text(value);
    } else if (path.size() == 3 && path.get(0).equals("chat_template")) {
      visitListedTemplate(path.get(2), Metadata.text(value));
    }
  }

  /** A list of templates has a name and a text for each, and Ollama takes the default one. */
  private void visitListedTemplate(String key, String value) {
    if (key.equals("name") || key.equals("template")) {
      listedTemplate.put(key, value);
    }
    if (listedTemplate.size() == 2) {
      if ("default".equals(listedTemplate.get("name"))) {
        chatTemplate = Metadata.text(listedTemplate.get("template"));
      }
      listedTemplate.clear();
    }
  }

  private void visitTokenizer(List<String> path, Object value) {
    if (path.size() != 3) {
      return;
    }
    if (path.get(0).equals("added_tokens")) {
      if (path.get(2).equals("id")) {
        addedTokenId = value;
      } else if (path.get(2).equals("content")) {
        specialTokens.add(Metadata.text(value), true);
        if (endIds.contains(addedTokenId)) {
          addEndToken(Metadata.text(value));
        }
      }
    } else if (path.get(1).equals("vocab") && endIds.contains(value)) {
      addEndToken(path.get(2));
    }
  }

  private void addEndToken(String token) {
    if (!token.isEmpty() && token.length() < MAX_NAME_LENGTH && endTokens.size() < MAX_END_TOKENS) {
      endTokens.add(token);
    }
  }

  private void readJinjaFile() throws IOException {
    Path file = folder.resolve("chat_template.jinja");
    if (Files.isRegularFile(file)) {
      try (Bytes in = new Bytes(file)) {
        chatTemplate = in.text(in.size(), MAX_TEMPLATE_BYTES);
      }
    }
  }

  private static Set<String> lacking(Path tokenizer, Set<String> tokens) throws IOException {
    Set<String> lacking = new LinkedHashSet<>(tokens);
    JsonWalk.file(
        tokenizer,
        (path, value) -> {
          lacking.remove(path.get(path.size() - 1));
          lacking.remove(Metadata.text(value));
        });
    return lacking;
  }

  private List<Path> withKnownFiles(List<Path> weights) throws IOException {
    List<Path> files = new ArrayList<>(weights);
    for (Path entry : FileNames.list(folder)) {
      if (Files.isRegularFile(entry) && KNOWN_FILE.matcher(FileNames.nameOf(entry)).matches()) {
        files.add(entry);
      } else if (Files.isDirectory(entry) && isModule(entry)) {
        FileNames.list(entry).stream()
            .filter(
                file ->
                    Files.isRegularFile(file)
                        && KNOWN_IN_SUBFOLDER.matcher(FileNames.nameOf(file)).matches())
            .forEach(files::add);
      }
    }
    return List.copyOf(files);
  }

  /** An embedding model keeps its last layers in folders such as {@code 1_Pooling}. */
  private static boolean isModule(Path subfolder) {
    return FileNames.nameOf(subfolder).matches("\\d+_\\w+");
  }
}
