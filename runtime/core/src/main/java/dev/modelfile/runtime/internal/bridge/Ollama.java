package dev.modelfile.runtime.internal.bridge;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.model.BuiltIns;
import dev.modelfile.runtime.internal.model.OllamaVersion;
import dev.modelfile.runtime.internal.model.VersionRules;
import java.util.ArrayList;
import java.util.List;

/** What the runtime knows of Ollama's versions and built-in names, for the other modules. */
public final class Ollama {
  private Ollama() {}

  /**
   * Returns a server's version as {@code ollama(...)} takes it. One that cannot be read counts as
   * the newest.
   */
  public static String version(String reported) {
    return read(reported).toString();
  }

  /**
   * Returns why a server of this version cannot create a spec as it is written, with the fix for
   * each. No suppression hides these.
   */
  public static List<String> refusals(String version, ModelSpec spec) {
    List<String> all = new ArrayList<>();
    for (VersionRules.Refusal refusal : VersionRules.refusals(spec.toMap(), read(version))) {
      all.add(refusal.problem() + ". " + refusal.fix());
    }
    return all;
  }

  public static List<String> capabilities() {
    return BuiltIns.CAPABILITIES;
  }

  public static List<String> renderers() {
    return BuiltIns.RENDERERS;
  }

  public static List<String> parsers() {
    return BuiltIns.PARSERS;
  }

  private static OllamaVersion read(String version) {
    return requireNonNullElse(OllamaVersion.parse(version), OllamaVersion.NEWEST);
  }
}
