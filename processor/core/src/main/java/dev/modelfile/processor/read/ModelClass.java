package dev.modelfile.processor.read;

import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import org.jspecify.annotations.Nullable;

/**
 * A Modelfile, and the class to generate for it.
 *
 * @param description where it came from, in words that are the same on every machine
 * @param modelfile what the checks found, which may be errors
 * @param isFound whether the annotation led to a Modelfile at all
 */
public record ModelClass(
    Annotated site,
    String className,
    String description,
    CheckedModelfile modelfile,
    boolean isFound) {
  /** Whether it has errors or could not be read, so that the class is only a stand-in. */
  public boolean isBroken() {
    return !isFound || modelfile.hasErrors();
  }

  /** Returns the model's name on a server, if it has one. */
  public @Nullable String name() {
    return modelfile.name().orElse(null);
  }

  public String qualifiedName() {
    return site.packageName().isEmpty() ? className : site.packageName() + "." + className;
  }
}
