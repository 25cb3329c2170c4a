package dev.modelfile.maven;

import static dev.modelfile.maven.ModuleOnDisk.SUPPORT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.BaseModel;
import dev.modelfile.processor.tools.EclipseRefresh;
import dev.modelfile.runtime.internal.shared.lock.LockWriter;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.OllamaVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.maven.model.Resource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What calls for a new compile, and what does not. */
class RefreshTest {
  private static final String COPY = "target/classes/support.Modelfile";
  private ModuleOnDisk module;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    module = new ModuleOnDisk(folder.resolve("app"));
  }

  @ParameterizedTest
  @CsvSource({
    "support.Modelfile, src/main/resources/support.Modelfile",
    "Modelfile, Modelfile",
    "./Modelfile, Modelfile",
    "src/main/ollama/prompt.txt, src/main/ollama/prompt.txt",
    "../shared/Modelfile, ../shared/Modelfile",
    "m, chosen/m",
    "m, src/main/resources/app/m",
    "m, ../sibling/target/classes/m"
  })
  void anEditCountsWhereverTheFileIs(String name, String file) throws IOException {
    module.options.add("-Amodelfile.resources=chosen");
    module.dependencies.add(module.path("../sibling/target/classes"));
    assertThat(module.annotate('"' + name + '"').write(file, "FROM one").build()).isEmpty();
    assertThat(module.write("src/main/resources/unused.Modelfile", "FROM b").refresh()).isEmpty();
    assertThat(module.path("target/classes/app/A.class")).exists();

    assertThat(module.write(file, "FROM two").refresh()).endsWith(" changed");

    assertThat(module.path("target/classes/app/A.class")).doesNotExist();
    assertThat(module.compile()).isEmpty();
    assertThat(module.compiled()).isEqualTo("FROM two");
  }

  @Test
  void soDoesAFileThatAppearsWhereOneWasLookedFor() throws IOException {
    module.build();

    assertThat(module.write("src/main/resources/app/support.Modelfile", "FROM nearer").refresh())
        .contains("app/support.Modelfile");
  }

  @Test
  void soDoesAFileThatJoinsAScannedFolder() throws IOException {
    module
        .write(
            "src/main/java/app/package-info.java",
            "@dev.modelfile.ModelfileScan(\"models\") package app;")
        .write("models/a2.Modelfile", "FROM a");
    assertThat(module.build()).isEmpty();
    assertThat(module.write("models/README", "Our models").refresh()).isEmpty();

    assertThat(module.write("models/b/Modelfile", "FROM b").refresh()).endsWith("models changed");
  }

  @ParameterizedTest
  @CsvSource({"ollama.lock", "src/main/resources/ollama.lock", "../ollama.lock"})
  void soDoesALockThatAppearsChangesOrGoes(String lock) throws IOException {
    module.write("../pom.xml", "").write("pom.xml", "").build();

    assertThat(module.write(lock, LockWriter.write(List.of())).refresh())
        .endsWith("ollama.lock changed");
    assertThat(module.compile()).contains("[lock-outdated]");
    assertThat(module.refresh()).isEmpty();

    module.write(
        lock,
        LockWriter.write(
            List.of(Base.of(BaseModel.builder("a").build(), OllamaVersion.of("0.24.0")))));
    assertThat(module.refresh()).endsWith("ollama.lock changed");
    assertThat(module.compile()).isEmpty();

    Files.delete(module.path(lock));
    assertThat(module.refresh()).endsWith("ollama.lock changed");
  }

  @Test
  void soDoTheSettings() throws IOException {
    assertThat(module.write("pom.xml", "").write(SUPPORT, "FROM a\nPARAMETER top_p 7").build())
        .contains("[unusual-value]");

    assertThat(module.write("modelfile.properties", "suppress=unusual-value").refresh())
        .endsWith("modelfile.properties changed");
    assertThat(module.compile()).isEmpty();
    assertThat(module.refresh()).isEmpty();
  }

  @Test
  void soDoesAParentThatAppearsOrChanges() throws IOException {
    module.write("pom.xml", "").build();

    assertThat(module.write("shared/a.Modelfile", "# modelfile: name a\nFROM b").refresh())
        .endsWith("changed");
    assertThat(module.compile()).isEmpty();
    assertThat(module.write("shared/other.Modelfile", "# modelfile: name other\nFROM b").refresh())
        .isEmpty();
    assertThat(module.write("shared/a.Modelfile", "# modelfile: name a\nFROM c").refresh())
        .endsWith("a.Modelfile changed");
  }

  @Test
  void soDoWeightsThatArrive() throws IOException {
    assertThat(module.write(SUPPORT, "FROM ./m.gguf").build()).doesNotContain("error");

    assertThat(module.write("src/main/resources/m.gguf", "not weights").refresh())
        .endsWith("m.gguf changed");
    assertThat(module.compile()).contains("[invalid-weights]");
  }

  @Test
  void aFilteredFileCountsAsItsCopyHasIt() throws IOException {
    module.project.getResources().get(0).setFiltering(true);
    module.write(SUPPORT, "FROM ${model}").write(COPY, "FROM one").build();
    assertThat(module.refresh()).isEmpty();

    assertThat(module.write(COPY, "FROM two").refresh()).isNotEmpty();
    module.compile();
    assertThat(module.compiled()).isEqualTo("FROM two");
    assertThat(module.refresh(false)).endsWith("may change later in this build");
  }

  @Test
  void aSiblingIsComparedAsThisBuildHasItWhetherJarOrFolder() throws IOException {
    Path jar = module.path("sibling.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("shared"));
      out.write("FROM one".getBytes(UTF_8));
    }
    module.dependencies.add(jar);
    assertThat(module.annotate("\"shared\"").build()).isEmpty();
    assertThat(module.refresh()).isEmpty();

    module.dependencies.set(0, module.path("sibling"));
    assertThat(module.write("sibling/shared", "FROM one").refresh()).isEmpty();
    assertThat(module.write("sibling/shared", "FROM two").refresh()).isEqualTo("shared changed");
  }

  @Test
  void messagesAndWeightsFollowTheOriginalInAnyResourceFolder() throws IOException {
    Resource resources = module.addResources("ollama");
    resources.setTargetPath("models");
    module.project.getBuild().setOutputDirectory("web/WEB-INF/classes");
    module
        .annotate("\"models/m\"")
        .write("ollama/m", "FROM ./m.gguf")
        .write("ollama/m.gguf", "version https://git-lfs.github.com/spec/v1")
        .write("web/WEB-INF/classes/models/m", "FROM ./m.gguf");

    assertThat(module.build()).contains(module.path("ollama/m") + ":1:6", "Git LFS pointer");
  }

  @Test
  void classesThatWereCompiledWithErrorsAreNotKept() throws IOException {
    assertThat(module.write(SUPPORT, "FROM a\nPARAMETER top_k x").build())
        .contains("[invalid-value]");
    // Eclipse writes classes in spite of errors, and shares this folder with Maven.
    module.write("target/classes/app/A.class", "");

    assertThat(module.refresh()).isEqualTo("the last compile found errors");
    assertThat(module.path("target/classes/app/A.class")).doesNotExist();
  }

  @Test
  void aDamagedRecordCostsOneCompile() throws IOException {
    module.build();

    assertThat(module.write("target/modelfile/main/app.A.inputs", "\\u12").refresh()).isNotEmpty();
    assertThat(module.refresh()).isEmpty();
  }

  @Test
  void inEclipseTheAnnotatedSourceGetsANewDateOnceAndNothingIsDeleted() throws IOException {
    Path source = module.path("src/main/java/app/A.java");
    module.write("src/main/java/app/B.java", "package app; class B {}").build();
    Files.setLastModifiedTime(source, FileTime.fromMillis(0));
    assertThat(EclipseRefresh.run(module.main())).isEmpty();

    assertThat(EclipseRefresh.run(module.write(SUPPORT, "FROM b").main())).containsExactly(source);

    assertThat(Files.getLastModifiedTime(source).toMillis()).isPositive();
    assertThat(module.path("target/classes/app/AModelfile.class")).exists();
    assertThat(EclipseRefresh.run(module.main())).isEmpty();
  }
}
