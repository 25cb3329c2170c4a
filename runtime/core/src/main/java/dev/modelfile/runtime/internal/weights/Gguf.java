package dev.modelfile.runtime.internal.weights;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a GGUF model, which may be split over several files. */
final class Gguf {
  private static final Pattern PART_NAME = Pattern.compile("(.*-)\\d{5}(-of-\\d{5}.*)");

  private Gguf() {}

  static Metadata read(Path file) throws IOException {
    GgufHeader named = GgufHeader.read(file);
    int partCount = Metadata.count(named.get("split.count"));
    List<Path> parts = partCount > 1 ? parts(file, partCount) : List.of(file);
    // Only the first part has the model's metadata.
    GgufHeader header = partCount > 1 ? GgufHeader.read(parts.get(0)) : named;
    String architecture = Metadata.text(header.get("general.architecture"));
    GgufTokens summary = new GgufTokens(header.values());
    header.forEachToken(summary::add);
    Metadata.Kind kind = kind(header, architecture);
    return new Metadata(
        true,
        kind,
        architecture,
        Metadata.count(header.get(architecture + ".context_length")),
        GgmlTypes.quantization(header.get("general.file_type")),
        Metadata.count(header.get(architecture + ".expert_count")) > 1,
        summary.endTokens(),
        summary.addedBos(),
        summary.specialTokens(),
        Metadata.text(header.get("tokenizer.chat_template")),
        SamplingDefaults.ofHeader(header.values()),
        header.hasTokens() ? tokens -> lacking(header, tokens) : Metadata.Vocabulary.UNKNOWN,
        parts,
        kind == Metadata.Kind.MODEL ? List.of(parts.get(0)) : List.of(),
        partCount > 1);
  }

  private static List<Path> parts(Path file, int count) throws IOException {
    String fix =
        "Put all the parts in one folder under their own names, or merge them with"
            + " llama-gguf-split.";
    Matcher name = PART_NAME.matcher(FileNames.nameOf(file));
    if (!name.matches()) {
      throw new BadWeights(file, "is one of " + count + " parts of a split model", fix);
    }
    List<Path> parts = new ArrayList<>();
    for (int number = 1; number <= count; number++) {
      Path part =
          file.resolveSibling(
              name.group(1) + String.format(Locale.ROOT, "%05d", number) + name.group(2));
      if (!Files.exists(part)) {
        throw new BadWeights(
            part, "is missing, and is part " + number + " of " + count + " of a split model", fix);
      }
      if (WeightsReader.formatOf(part) != WeightsReader.Format.GGUF) {
        throw BadWeights.damaged(part, "it is not GGUF like the other parts");
      }
      GgufHeader.read(part);
      parts.add(part);
    }
    return List.copyOf(parts);
  }

  private static Metadata.Kind kind(GgufHeader header, String architecture) {
    String type = Metadata.text(header.get("general.type"));
    if (type.equals("adapter") || header.get("adapter.type") != null) {
      return Metadata.Kind.ADAPTER;
    }
    return architecture.equals("clip") || type.equals("projector") || type.equals("mmproj")
        ? Metadata.Kind.PROJECTOR
        : Metadata.Kind.MODEL;
  }

  private static Set<String> lacking(GgufHeader header, Set<String> tokens) throws IOException {
    Set<String> lacking = new LinkedHashSet<>(tokens);
    header.forEachToken((id, token, type) -> lacking.remove(token));
    return lacking;
  }
}
