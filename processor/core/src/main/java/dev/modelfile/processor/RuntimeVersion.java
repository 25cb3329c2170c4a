package dev.modelfile.processor;

import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.bridge.Release;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Checks the runtime that the generated code will be compiled against. */
final class RuntimeVersion {
  private static final String PROCESSOR = "modelfile-processor";

  private RuntimeVersion() {}

  /** Returns the error to report, if that runtime is absent or has another version. */
  static Optional<String> mistakeIn(Elements elements) {
    TypeElement release = elements.getTypeElement(Release.class.getName());
    if (release == null) {
      return Optional.of(
          elements.getTypeElement(ModelSpec.class.getName()) != null
              ? PROCESSOR + Release.TOO_OLD
              : "generated code needs dev.modelfile:modelfile-runtime:"
                  + Release.VERSION
                  + ". Add it as a dependency.");
    }
    for (VariableElement field : ElementFilter.fieldsIn(release.getEnclosedElements())) {
      if (field.getSimpleName().contentEquals("VERSION")
          && !Release.VERSION.equals(field.getConstantValue())) {
        return Optional.of(
            Release.mismatch(PROCESSOR, Release.VERSION, String.valueOf(field.getConstantValue())));
      }
    }
    return Optional.empty();
  }
}
