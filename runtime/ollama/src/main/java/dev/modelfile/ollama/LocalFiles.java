package dev.modelfile.ollama;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Weights;
import dev.modelfile.runtime.internal.check.ModelNames;
import dev.modelfile.runtime.internal.text.Characters;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that a spec sends to a server. Only what reads as weights gets in, with a model
 * folder's known files, so a Modelfile cannot be used to send some other file away.
 *
 * @param hasChatTemplate whether the server may recognise the weights, and add a template of its
 *     own
 */
record LocalFiles(
    List<Blob> weights, List<Blob> adapter, List<Blob> draft, boolean hasChatTemplate) {
  static LocalFiles of(ModelSpec spec, @Nullable Path folder) {
    List<Blob> weights = new ArrayList<>();
    boolean hasChatTemplate = false;
    for (String from : spec.sources()) {
      if (ModelNames.looksLikePath(from)
          || (folder != null && ModelNames.find(from, folder).isPresent())) {
        Named named = Named.read("FROM", from, folder);
        weights.addAll(named.hash());
        hasChatTemplate |= named.weights().chatTemplate().isPresent();
      }
    }
    return new LocalFiles(
        weights,
        spec.adapter().map(path -> Named.read("ADAPTER", path, folder).hash()).orElse(List.of()),
        spec.draft().map(path -> Named.read("DRAFT", path, folder).hash()).orElse(List.of()),
        hasChatTemplate);
  }

  List<Blob> all() {
    return Stream.of(weights, adapter, draft).flatMap(List::stream).toList();
  }

  /** The weights that one instruction names. */
  private record Named(Path path, Weights weights) {
    static Named read(String keyword, String written, @Nullable Path folder) {
      String line = keyword + " " + Characters.quoted(written);
      Path path =
          ModelNames.find(written, folder)
              .orElseThrow(
                  () ->
                      new OllamaException(
                          line
                              + " was not found from "
                              + requireNonNullElse(folder, Path.of("")).toAbsolutePath()
                              + ". Correct the path, or pass the folder that it starts from."));
      try {
        return new Named(path, Weights.read(path));
      } catch (UncheckedIOException e) {
        throw new OllamaException(line + " was not sent: " + e.getMessage(), e);
      }
    }

    List<Blob> hash() {
      boolean isConverted =
          weights.files().stream().anyMatch(file -> file.toString().endsWith(".safetensors"));
      List<Blob> blobs = new ArrayList<>();
      try {
        for (Path file : weights.files()) {
          blobs.add(Blob.of(file, nameOf(file), isConverted));
        }
      } catch (IOException e) {
        throw new OllamaException("cannot read " + path + ": " + e, e);
      }
      return blobs;
    }

    private String nameOf(Path file) throws IOException {
      if (!Files.isDirectory(path)) {
        return String.valueOf(file.getFileName());
      }
      if (!file.toRealPath().startsWith(path.toRealPath())) {
        throw new OllamaException(
            file
                + " links to a file outside the model's folder, so nothing was sent. Put a copy in"
                + " its place.");
      }
      return path.relativize(file).toString().replace(File.separatorChar, '/');
    }
  }
}
