package dev.modelfile.ollama.internal.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigestsTest {
  private static final String ONES = "1".repeat(1 << 20);
  private static final String TWOS = "2".repeat(1 << 20);

  @TempDir Path folder;
  private Path file;
  private Memory memory;
  private String subject;

  @BeforeEach
  void rememberADigest() throws Exception {
    memory = Memory.of(Map.of("XDG_CACHE_HOME", folder.toString()));
    file = Files.writeString(folder.resolve("w.gguf"), ONES);
    subject = "digest of " + file.toRealPath();
    // A file that was written this instant is not remembered.
    Thread.sleep(100);
    assertThat(Digests.of(file, memory)).isEqualTo(Digests.of(ONES));
    // This asks the file system, and not the cache, so that a broken cache fails and does not skip.
    Instant changed = ((FileTime) Files.getAttribute(file, "unix:ctime")).toInstant();
    Fixtures.need(
        !changed.equals(changed.truncatedTo(ChronoUnit.SECONDS))
            && Files.getFileStore(file).type().matches("ext4|overlay|tmpfs|xfs|btrfs|apfs"),
        "this file system has no fine ctime");
    assertThat(memory.recall(subject)).contains(Digests.of(ONES));
  }

  @Test
  void anUnchangedFileIsNotReadAgain() throws IOException {
    memory.remember(subject, List.of(memory.recall(subject).get(0), "from memory"));

    assertThat(Digests.of(file, memory)).isEqualTo("from memory");
  }

  @Test
  void aRewriteWithTheSameSizeAndTimeIsSeen() throws IOException {
    FileTime time = Files.getLastModifiedTime(file);
    for (String content : List.of(TWOS, ONES, TWOS)) {
      Files.setLastModifiedTime(Files.writeString(file, content), time);

      assertThat(Digests.of(file, memory)).isEqualTo(Digests.of(content));
    }
  }

  @Test
  void aDamagedOrUnwritableMemoryCostsOnlyTime() throws IOException {
    Path note = folder.resolve("modelfile").toFile().listFiles()[0].toPath();
    Files.writeString(note, Files.readString(note).replace(Digests.of(ONES), Digests.of(TWOS)));

    assertThat(Digests.of(file, memory)).isEqualTo(Digests.of(ONES));
    assertThat(Digests.of(file, Memory.of(Map.of("XDG_CACHE_HOME", file.toString()))))
        .isEqualTo(Digests.of(ONES));
  }
}
