package dev.modelfile.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadingTest {
  @Test
  void aResourceIsFoundBesideTheClassAndThenFromTheRoot() {
    assertThat(Modelfiles.loadResource(getClass(), "twice.Modelfile").from())
        .isEqualTo("beside-the-class");
    assertThat(Modelfiles.loadResource(getClass(), "root.Modelfile").from())
        .isEqualTo("at-the-root");
    assertThatThrownBy(() -> Modelfiles.loadResource(getClass(), "/twice.Modelfile"))
        .isInstanceOf(ModelfileException.class)
        .hasMessageStartingWith("/twice.Modelfile:2:11");
  }

  @Test
  void aNameIsSpeltAsTheAnnotationWouldTakeIt() {
    assertThatThrownBy(() -> Modelfiles.loadResource(getClass(), "./a/../gone"))
        .hasMessageContaining("has no /dev/modelfile/runtime/gone and no /gone");
  }

  @Test
  void anAbsentResourceListsThePlacesTried() {
    assertThatThrownBy(() -> Modelfiles.loadResource(getClass(), "gone"))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("has no /dev/modelfile/runtime/gone and no /gone");
    assertThatThrownBy(() -> Modelfiles.loadResource(getClass(), "classpath:root.Modelfile"))
        .hasMessageContaining("Leave out 'classpath:'");
  }

  @Test
  void aNullStreamIsAResourceThatWasNotFound() {
    assertThatThrownBy(() -> Modelfiles.load(getClass().getResourceAsStream("gone")))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("the stream is null", "loadResource");
  }

  @Test
  void unsavedTextIsCheckedAsItsFile(@TempDir Path folder) {
    Path file = folder.resolve("unsaved.Modelfile");

    Report report = Modelfiles.reader().checkText("FROM a\nPARAMETER top_p 9", file);

    assertThat(Reports.only(report).source()).isEqualTo(file.toString());
    assertThat(report.spec().orElseThrow().directory()).contains(folder);
  }

  @Test
  void aReportHasErrorsOnlyIfItHasNoSpec() {
    assertThat(Modelfiles.checkText("FROM a\nPARAMETER top_p 9").hasErrors()).isFalse();
    assertThat(Modelfiles.checkText("FROM a\nPARAMETER top_p x").hasErrors()).isTrue();
  }
}
