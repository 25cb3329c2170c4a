package dev.modelfile.maven;

import static dev.modelfile.maven.ModuleOnDisk.SUPPORT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.write.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a refresh removes, and the files that must survive it. */
class SurvivalTest {
  private static final String COPY = "target/classes/support.Modelfile";
  private ModuleOnDisk module;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    module = new ModuleOnDisk(folder);
  }

  @Test
  void onlyWhatACompilePutsBackIsRemoved() throws IOException {
    List<String> others =
        List.of(
            "target/classes/lib/Unpacked.class",
            "target/classes/app/FromKotlin.class",
            "target/classes/lib/TheirModelfile.class",
            "target/classes/META-INF/modelfiles/lib.TheirModelfile.Modelfile",
            "target/classes/their.Modelfile",
            "target/test-classes/lib/Unpacked.class",
            "target/generated-sources/annotations/app/Mapper.java",
            "target/modelfile/main/notes.txt");
    for (String file : others) {
      module.write(file, "theirs");
    }
    module.write("src/test/java/ATest.java", "").build();
    module.write("target/test-classes/ATest.class", "has a constant compiled in");

    module.write(SUPPORT, "FROM b").refresh();

    assertThat(filesUnder("target"))
        .filteredOn(file -> !file.endsWith("layout.properties"))
        .containsExactlyInAnyOrderElementsOf(others);
  }

  @Test
  void theCopyOfADeletedModelfileGoes() throws IOException {
    module.write(COPY, "FROM a").build();
    // This edit is copied, but never compiled.
    module.write(SUPPORT, "FROM b").write(COPY, "FROM b").refresh();
    Files.delete(module.path(SUPPORT));

    assertThat(module.build()).contains("[resource-not-found]");
  }

  @Test
  void aFileThatHasTakenACopysPlaceStays() throws IOException {
    module.write(COPY, "FROM a").build();
    Files.delete(module.path(SUPPORT));

    module.write(COPY, "FROM unpacked").build();

    assertThat(module.compiled()).isEqualTo("FROM unpacked");
  }

  @Test
  void aCopyThatMavenMissedIsBroughtUpToDate() throws IOException {
    module.write(COPY, "FROM a").build();

    module.write(SUPPORT, "FROM restored").build();

    assertThat(module.path(COPY)).hasContent("FROM restored");
    assertThat(module.compiled()).isEqualTo("FROM restored");
  }

  @ParameterizedTest
  @CsvSource({
    "target/classes/models, src/main/resources/models",
    "target/classes/models, kept",
    "target/classes/models/m, kept/m",
    "target/classes, src/main/resources"
  })
  void nothingIsDeletedOrChangedThroughALink(String link, String target) throws IOException {
    module
        .annotate("\"models/m\"")
        .write("src/main/resources/models/m", "FROM a")
        .write("kept/m", "FROM a");
    Files.createDirectories(module.path(link).getParent());
    Files.createSymbolicLink(module.path(link), module.path(target));
    assertThat(module.build()).isEmpty();

    module.write("src/main/resources/models/m", "FROM b").build();
    assertThat(module.path("src/main/resources/models/m")).hasContent("FROM b");
    Files.delete(module.path("src/main/resources/models/m"));
    module.refresh();

    assertThat(module.path("kept/m")).hasContent("FROM a");
    assertThat(module.path(link)).isSymbolicLink();
  }

  @Test
  void linkLoopsAndGeneratedCodeThatWasTakenIntoTheSourcesAreLeftAlone() throws IOException {
    String adopted = "src/main/java/app/Adopted.java";
    module.write(adopted, Outputs.HEADER + "\npackage app;\nclass Adopted {}").build();
    for (String folder : List.of("src/main/resources", "src/main/java", "target/classes")) {
      Files.createSymbolicLink(module.path(folder + "/loop"), module.path(folder));
    }
    Files.createSymbolicLink(
        module.path("target/generated-sources/own"), module.path("src/main/java"));

    assertThat(module.write(SUPPORT, "FROM b").refresh()).isNotEmpty();

    assertThat(module.path(adopted)).exists();
  }

  @Test
  void theStateOfTheFirstReleaseOpens() throws IOException {
    String digestOfFromA = Disk.fingerprint(module.path(SUPPORT));
    module
        .write(
            "target/modelfile/main.properties",
            """
            #Tue Dec 22 10:00:00 UTC 2026
            support.Modelfile=%1$s
            models/deleted.Modelfile=%1$s
            ../../src/main/resources/support.Modelfile=%1$s
            """
                .formatted(digestOfFromA))
        .write(COPY, "FROM a")
        .write("target/classes/models/deleted.Modelfile", "FROM a")
        .write(
            "target/generated-sources/annotations/app/DeletedModelfile.java",
            Outputs.HEADER + "\npackage app;\n")
        .write("target/classes/app/DeletedModelfile.class", "")
        .write("target/classes/app/A.class", "")
        .write("target/classes/lib/Unpacked.class", "");

    module.refresh();

    assertThat(filesUnder("target/classes"))
        .containsExactlyInAnyOrder(COPY, "target/classes/lib/Unpacked.class");
    assertThat(module.path(SUPPORT)).exists();
  }

  private List<String> filesUnder(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(module.path(folder))) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> module.path("").relativize(file).toString())
          .toList();
    }
  }
}
