package dev.modelfile.processor;

import dev.modelfile.runtime.internal.bridge.Release;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import javax.annotation.processing.Filer;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Finds our artifacts on the class path of a compile, where their version is not the processor's.
 */
final class MixedVersions {
  private static final List<String> ARTIFACTS =
      List.of("api", "runtime", "ollama", "langchain4j", "spring-ai", "spring-boot-starter");

  private MixedVersions() {}

  /** Returns the error to report, if there is one. */
  static Optional<String> on(Filer filer) {
    List<String> others = new ArrayList<>();
    for (String artifact : ARTIFACTS) {
      String version = versionOf("modelfile-" + artifact, filer);
      if (version != null && !version.equals(Release.VERSION)) {
        others.add("modelfile-" + artifact + " " + version);
      }
    }
    if (others.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "modelfile-processor "
            + Release.VERSION
            + " cannot work with "
            + String.join(" and ", others)
            + ". "
            + Release.FIX);
  }

  /** Reads the note that Maven puts in each jar. */
  private static @Nullable String versionOf(String artifact, Filer filer) {
    String note = "META-INF/maven/dev.modelfile/" + artifact + "/pom.properties";
    try (InputStream in =
        filer.getResource(StandardLocation.CLASS_PATH, "", note).openInputStream()) {
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty("version");
    } catch (IOException | RuntimeException absent) {
      // Compilers differ in what they throw for no such file, or no class path.
      return null;
    }
  }
}
