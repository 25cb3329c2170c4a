package dev.modelfile.processor.read;

import dev.modelfile.Mir;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A checked Modelfile, and the class to generate for it.
 *
 * @param description where it came from, in words that are the same on every machine
 * @param file the resource or text, whose lines are worth citing
 */
public record Subject(
    Annotated site,
    String className,
    String description,
    Model model,
    Source file,
    @Nullable Mir mir) {

  public String qualifiedName() {
    return site.packageName().isEmpty() ? className : site.packageName() + "." + className;
  }
}
