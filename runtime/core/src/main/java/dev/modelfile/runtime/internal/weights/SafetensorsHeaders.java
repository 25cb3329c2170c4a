package dev.modelfile.runtime.internal.weights;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Checks safetensors files, and gathers what their tensors' names and types give away. */
final class SafetensorsHeaders {
  /** The format's own limit. */
  static final long MAX_HEADER_BYTES = 100_000_000;

  private static final int MAX_TYPES = 32;

  private final Map<String, Integer> tensorsByType = new TreeMap<>();
  private boolean hasLora;
  private boolean hasEmbeddings;
  private long dataSize;

  void read(Path file) throws IOException {
    try (Bytes in = new Bytes(file)) {
      long end = in.requireRoom(in.i64(), 1) + Long.BYTES;
      dataSize = 0;
      JsonWalk.upTo(in, end, this::visit);
      in.seek(end);
      in.requireRoom(dataSize, 1);
    }
  }

  private void visit(List<String> path, Object value) {
    if (path.size() < 2 || path.get(0).equals("__metadata__")) {
      return;
    }
    if (path.get(1).equals("data_offsets")) {
      dataSize =
          Math.max(dataSize, value instanceof Long offset && offset >= 0 ? offset : Long.MAX_VALUE);
    } else if (path.get(1).equals("dtype")
        && value instanceof String type
        && type.length() < MAX_TYPES) {
      hasLora |= path.get(0).contains("lora");
      hasEmbeddings |= path.get(0).contains("embed_tokens");
      if (tensorsByType.size() < MAX_TYPES) {
        tensorsByType.merge(type, 1, Integer::sum);
      }
    }
  }

  Metadata.Kind kind() {
    return hasLora
        ? Metadata.Kind.ADAPTER
        : hasEmbeddings ? Metadata.Kind.MODEL : Metadata.Kind.UNKNOWN;
  }

  String commonestType() {
    return tensorsByType.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse("");
  }
}
