package dev.modelfile.system;

import static dev.modelfile.system.ConsumerProject.SUPPORT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.testing.Command;
import dev.modelfile.testing.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Eclipse's own build, as its language server runs it for VS Code and Neovim. */
class EclipseIT {
  @Test
  void anEditToOnlyAModelfileUpdatesConstantsAndErrors(@TempDir Path folder) throws Exception {
    Fixtures.program("jdtls");
    ConsumerProject project =
        ConsumerProject.at(folder.resolve("app"))
            .delete("build.gradle")
            .delete("settings.gradle")
            .write("Modelfile", "FROM one")
            .write(
                "src/main/java/Own.java",
                """
                @dev.modelfile.Modelfile("Modelfile") class Own {
                  public static void main(String[] args) { System.out.print(OwnModelfile.FROM); }
                }
                """);
    // Eclipse runs offline, so this fetches the plugins that it looks at.
    project.maven("deploy", "clean", "-Dmaven.install.skip", "-Dmaven.deploy.skip").succeeded();

    try (Jdtls eclipse = new Jdtls(project.root(), folder.resolve("eclipse"))) {
      eclipse.await("a first build", () -> prints(project, "com.example.Main", "0.7"));

      project.edit(SUPPORT, "0.7", "0.2");
      eclipse.saved(SUPPORT);
      eclipse.await("the new temperature", () -> prints(project, "com.example.Main", "0.2"));

      project.edit("Modelfile", "one", "two");
      eclipse.saved("Modelfile");
      eclipse.await("the new base", () -> prints(project, "Own", "two"));

      project.edit(SUPPORT, "temperature", "temprature");
      eclipse.saved(SUPPORT);
      eclipse.await("an error", () -> !eclipse.markers().isEmpty());
      assertThat(eclipse.markers())
          .singleElement()
          .asString()
          .startsWith("Main.java: ")
          .contains(SUPPORT + ":2:11: unknown parameter 'temprature'");

      project.edit(SUPPORT, "temprature", "temperature");
      eclipse.saved(SUPPORT);
      eclipse.await("no marker, on the POM or elsewhere", () -> eclipse.markers().isEmpty());
    }
  }

  private static boolean prints(ConsumerProject project, String mainClass, String start) {
    Command run = project.java("-cp", ConsumerProject.path("target/classes"), mainClass);
    return run.status() == 0 && run.output().startsWith(start);
  }
}
