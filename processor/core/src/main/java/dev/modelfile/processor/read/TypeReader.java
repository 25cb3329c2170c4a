package dev.modelfile.processor.read;

import dev.modelfile.Diagnostic;
import dev.modelfile.processor.find.NotFound;
import dev.modelfile.processor.find.Resource;
import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads a {@code @Modelfile}: its file or text, with its attributes over that. */
public final class TypeReader {
  private static final List<String> SOURCES = List.of("value", "resource", "text");

  private final Checker checker;
  private final Annotated site;
  private final Overrides overrides;

  private TypeReader(Checker checker) {
    this.checker = checker;
    this.site = checker.site();
    this.overrides = new Overrides(site);
  }

  /** Reports every mistake, and returns the class to generate unless its name is one of them. */
  public static List<ModelClass> read(Checker checker) throws IOException {
    return new TypeReader(checker).read();
  }

  private List<ModelClass> read() throws IOException {
    checkModelName();
    String className = site.text("className").orElse(site.label().replace(".", "") + "Modelfile");
    ModelClass model = readModelfile(className);
    if (JavaNames.isName(className) && !ReservedNames.isType(className)) {
      return List.of(model);
    }
    site.error(
        "className",
        Code.INVALID_ANNOTATION,
        Characters.quoted(className) + " cannot name the generated class",
        "Give a simple name, such as SupportModel.");
    return List.of();
  }

  private void checkModelName() {
    String name = site.text("name").orElse(null);
    if (name != null && !ModelNames.isModelName(name)) {
      site.error(
          "name",
          Code.INVALID_MODEL_NAME,
          Characters.quoted(name) + " cannot name a model on a server",
          ModelNames.adviceOnLength(name)
              .orElse("Use letters, digits, '-', '_' and '.', as in support or team/support:v2."));
    }
  }

  private ModelClass readModelfile(String className) throws IOException {
    checker.add(overrides);
    List<String> sources = new ArrayList<>(SOURCES);
    sources.removeIf(source -> !site.has(source));
    if (sources.size() > 1) {
      site.error(
          sources.get(1),
          Code.INVALID_ANNOTATION,
          "a Modelfile comes from " + sources.get(0) + " or from " + sources.get(1) + ", not both",
          "Remove one of them.");
      return unread(className);
    } else if (sources.isEmpty() || site.has("text")) {
      String source = site.has("text") ? overrides.sourceName("text") : site.label();
      CheckedModelfile modelfile = checker.check(source, site.text("text").orElse(""));
      return reported(className, site.description(), modelfile, "");
    }
    String attribute = sources.get(0);
    String written = site.text(attribute).orElseThrow();
    Resource resource = checker.resources().find(written, site.packageName()).orElse(null);
    if (resource == null) {
      site.error(
          attribute,
          Code.RESOURCE_NOT_FOUND,
          "the Modelfile " + Characters.quoted(written) + " was not found",
          NotFound.advice(checker.resources().searchPath(), written, site.packageName(), false));
      return unread(className);
    }
    return reported(className, resource.name(), checker.check(resource), attribute);
  }

  private ModelClass reported(
      String className, String description, CheckedModelfile modelfile, String fileAttribute) {
    for (Diagnostic found : modelfile.diagnostics()) {
      site.report(overrides.attributeOf(found).orElse(fileAttribute), found);
    }
    return new ModelClass(site, className, description, modelfile, true);
  }

  /** Returns a stand-in with what the attributes alone say. */
  private ModelClass unread(String className) throws IOException {
    return new ModelClass(
        site, className, site.description(), checker.check(site.label(), ""), false);
  }
}
