package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelfile.runtime.internal.shared.files.SafeFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafeFileTest {
  private static final byte[] OLD = "the old content".getBytes(UTF_8);
  private static final byte[] NEW = "new".getBytes(UTF_8);

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void write() throws IOException {
    file = Files.write(folder.resolve("file"), OLD);
  }

  @Test
  void keepsTheOwnerAndPermissions() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    if (Files.getAttribute(file, "unix:uid").equals(0)) {
      Files.setAttribute(file, "unix:uid", 1234);
      Files.setAttribute(file, "unix:gid", 1235);
    }
    Map<String, Object> before = Files.readAttributes(file, "unix:uid,gid,mode");

    SafeFile.replace(file, OLD, NEW);

    assertThat(file).hasBinaryContent(NEW);
    assertThat(Files.readAttributes(file, "unix:uid,gid,mode")).isEqualTo(before);
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void keepsHardAndSymbolicLinks() throws IOException {
    Path hard = Files.createLink(folder.resolve("hard"), file);
    Path symbolic = Files.createSymbolicLink(folder.resolve("symbolic"), file);

    SafeFile.replace(symbolic, OLD, NEW);

    assertThat(hard).hasBinaryContent(NEW);
    assertThat(Files.isSameFile(hard, file)).isTrue();
    assertThat(symbolic).isSymbolicLink();
  }

  @Test
  void neverOverwritesWhatTheCallerHasNotSeen() {
    assertThatThrownBy(() -> SafeFile.replace(file, NEW, NEW)).hasMessageContaining("has changed");
    assertThatThrownBy(() -> SafeFile.create(file, NEW)).hasMessageContaining("has that name");

    assertThat(file).hasBinaryContent(OLD);
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void aChangeOfTheSameSizeIsSeenToo() throws IOException {
    Files.writeString(file, "the OLD content");

    assertThatThrownBy(() -> SafeFile.replace(file, OLD, NEW)).hasMessageContaining("has changed");
    assertThat(file).hasContent("the OLD content");
  }

  @Test
  void aReaderOfTheOldFileNeverSeesHalfOfTheNew() throws IOException {
    try (InputStream reader = Files.newInputStream(file)) {
      SafeFile.replace(file, OLD, NEW);

      assertThat(reader.readAllBytes()).isEqualTo(OLD);
    }
  }

  @Test
  void createsAWholeFile() {
    SafeFile.create(folder.resolve("new"), NEW);

    assertThat(folder.resolve("new")).hasBinaryContent(NEW);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("file", "new");
  }
}
