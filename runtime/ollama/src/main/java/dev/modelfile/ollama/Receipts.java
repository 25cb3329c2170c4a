package dev.modelfile.ollama;

import dev.modelfile.runtime.internal.bridge.LockFile;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Proof of what a server made of local files, which the server itself does not keep. A receipt is a
 * text that is stored there as a blob after {@code create}; finding its digest later shows that it
 * was once true. A server prunes such blobs when it starts, so the last ones are remembered here
 * too.
 */
final class Receipts {
  private final Api api;
  private final Memory memory;
  private final String subject;

  Receipts(Api api, Memory memory, String model) {
    this.api = api;
    this.memory = memory;
    this.subject = "receipts of " + LockFile.key(model) + " at " + api.http().server();
  }

  /**
   * "These files became those layers." Servers hold this text from 0.1.0, so it must not change.
   */
  static String forFiles(LocalFiles local, List<String> stored) {
    return Stream.concat(local.all().stream().map(Blob::digest), stored.stream())
        .collect(Collectors.joining("\n"));
  }

  /** "Given these files and no line for it, the server chose this value." */
  static String forAddedValue(LocalFiles local, Difference added) {
    return forFiles(local, List.of("added " + added.name(), added.actual().orElse("")));
  }

  boolean has(String receipt) {
    String digest = Digests.of(receipt);
    return memory.recall(subject).contains(digest) || api.hasBlob(digest);
  }

  void keep(Set<String> receipts) {
    if (!receipts.isEmpty()) {
      receipts.forEach(api::uploadText);
      memory.remember(subject, receipts.stream().map(Digests::of).toList());
    }
  }
}
