package dev.modelfile.runtime.internal.weights;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.modelfile.runtime.internal.shared.files.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds out what a file or folder of weights is, and reads it. */
public final class WeightsReader {
  private static final String GGUF_MAGIC = "GGUF";
  private static final int SNIFFED_BYTES = 64;
  private static final List<String> SAFETENSORS_PREFIXES =
      List.of("model", "consolidated", "adapter", "");

  enum Format {
    GGUF,
    SAFETENSORS
  }

  private WeightsReader() {}

  /**
   * Reads the metadata.
   *
   * @throws BadWeights if it is not whole GGUF or safetensors
   */
  public static Metadata read(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return readFolder(path);
    }
    if (formatOf(path) == Format.GGUF) {
      return Gguf.read(path);
    }
    SafetensorsHeaders headers = new SafetensorsHeaders();
    headers.read(path);
    return new Metadata(
        false,
        headers.kind(),
        "",
        0,
        headers.commonestType(),
        false,
        List.of(),
        "",
        List.of(),
        "",
        Map.of(),
        Metadata.Vocabulary.UNKNOWN,
        List.of(path),
        List.of(),
        false);
  }

  /** Reads what a wildcard matches, such as the parts of a model, as one set of weights. */
  public static Metadata read(List<Path> paths) throws IOException {
    Metadata main = read(paths.get(0));
    Set<Path> files = new LinkedHashSet<>(main.files());
    List<Path> models = new ArrayList<>(main.models());
    for (Path path : paths.subList(1, paths.size())) {
      if (!files.contains(path)) {
        Metadata next = read(path);
        files.addAll(next.files());
        models.addAll(next.models());
        main = main.kind() == Metadata.Kind.MODEL ? main : next;
      }
    }
    return main.withFiles(List.copyOf(files), List.copyOf(models));
  }

  private static Metadata readFolder(Path folder) throws IOException {
    List<Path> entries = FileNames.list(folder);
    for (String prefix : SAFETENSORS_PREFIXES) {
      List<Path> weights =
          entries.stream()
              .filter(
                  file ->
                      FileNames.nameOf(file).startsWith(prefix)
                          && FileNames.nameOf(file).endsWith(".safetensors"))
              .toList();
      if (!weights.isEmpty()) {
        return ModelFolder.read(folder, weights);
      }
    }
    List<Path> ggufFiles = new ArrayList<>(filesEndingIn(".gguf", entries));
    if (ggufFiles.isEmpty()) {
      for (Path file : filesEndingIn(".bin", entries)) {
        if (new String(headOf(file), ISO_8859_1).startsWith(GGUF_MAGIC)) {
          ggufFiles.add(file);
        }
      }
    }
    if (ggufFiles.isEmpty()) {
      throw new BadWeights(
          folder,
          "is a folder with no .safetensors or .gguf file",
          entries.stream()
                  .anyMatch(
                      file -> FileNames.nameOf(file).matches("pytorch_model.*\\.bin|.*\\.pth"))
              ? "Convert its PyTorch checkpoint to GGUF or safetensors."
              : "Name the folder that holds the weights, or the file itself.");
    }
    return read(ggufFiles);
  }

  private static List<Path> filesEndingIn(String ending, List<Path> entries) {
    return entries.stream()
        .filter(file -> FileNames.nameOf(file).endsWith(ending) && Files.isRegularFile(file))
        .toList();
  }

  private static byte[] headOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(SNIFFED_BYTES);
    }
  }

  static Format formatOf(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadWeights(file, "is not a regular file", "Name a GGUF or safetensors file.");
    }
    byte[] head = headOf(file);
    String start = new String(head, ISO_8859_1);
    if (start.startsWith(GGUF_MAGIC)) {
      return Format.GGUF;
    }
    if (start.startsWith("{", Long.BYTES)) {
      long headerSize = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getLong();
      if (headerSize > 1 && headerSize <= SafetensorsHeaders.MAX_HEADER_BYTES) {
        return Format.SAFETENSORS;
      }
    }
    throw whatElse(file, start);
  }

  private static BadWeights whatElse(Path file, String start) {
    if (start.isEmpty()) {
      return new BadWeights(file, "is empty", "Download it again.");
    } else if (start.startsWith("version https://git-lfs")) {
      return new BadWeights(file, "is a Git LFS pointer, not the weights", "Run git lfs pull.");
    } else if (start.stripLeading().startsWith("<")) {
      return new BadWeights(
          file,
          "is a web page, not weights",
          "Download the file itself, after logging in if the site asks.");
    } else if (start.regionMatches(true, 0, "FROM ", 0, "FROM ".length())
        || FileNames.isModelfile(file)) {
      return new BadWeights(
          file,
          "is a Modelfile, and FROM cannot include one",
          "Create a model from it and name that model here, or lay this file over it with a"
              + " builder's override(path).");
    } else if (start.startsWith("PK")) {
      return new BadWeights(
          file,
          "is a zip archive or a PyTorch checkpoint",
          "Unpack it, or convert it to GGUF or safetensors.");
    }
    return new BadWeights(
        file,
        "is neither GGUF nor safetensors",
        "Name a file in one of those formats, or convert this one.");
  }
}
