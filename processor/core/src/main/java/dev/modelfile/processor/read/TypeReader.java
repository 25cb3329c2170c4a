package dev.modelfile.processor.read;

import dev.modelfile.Capability;
import dev.modelfile.Diagnostic;
import dev.modelfile.Mir;
import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.check.Expectations;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.check.Options;
import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.text.Characters;
import dev.modelfile.runtime.internal.text.Source;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a {@code @Modelfile}: its resource or text, with its attributes over that. */
public final class TypeReader {
  /** Names that Java forbids for a type, or that the generated class has inside it. */
  private static final Set<String> RESERVED =
      Set.of("var", "yield", "record", "sealed", "permits", "Builder", "Compiled");

  private final Annotated site;
  private final Resources resources;
  private final Overrides overrides;

  private TypeReader(Annotated site, Resources resources) {
    this.site = site;
    this.resources = resources;
    this.overrides = new Overrides(site);
  }

  /** Reports every mistake, and returns the subject if none is an error. */
  public static Optional<Subject> read(Annotated site, Resources resources) {
    return new TypeReader(site, resources).read();
  }

  private Optional<Subject> read() {
    String className = site.text("className").orElse(site.label().replace(".", "") + "Modelfile");
    boolean isNamed = JavaNames.isName(className) && !RESERVED.contains(className);
    if (!isNamed) {
      site.error(
          "className",
          Code.INVALID_ANNOTATION,
          Characters.quoted(className) + " cannot name the generated class",
          "Give a simple name, such as SupportModel.");
    }
    if (site.has("resource") && site.has("text")) {
      site.error(
          "text",
          Code.INVALID_ANNOTATION,
          "a Modelfile comes from resource or from text, not both",
          "Remove one of them.");
      return Optional.empty();
    }
    Options options = site.options().withDirectory(resources.editedRoot().orElse(null));
    Optional<Subject> subject;
    if (site.has("resource")) {
      subject =
          findResource()
              .flatMap(resource -> check(resource.analyse(options), className, resource.name()));
    } else {
      String name = site.has("text") ? overrides.sourceName("text") : site.label();
      subject =
          check(
              Analysis.ofText(name, site.text("text").orElse(""), options),
              className,
              "the annotation on " + site.label());
    }
    return subject.filter(valid -> isNamed);
  }

  private Optional<Resource> findResource() {
    String written = site.text("resource").orElseThrow();
    List<String> names = Resources.candidates(written, site.packageName());
    Optional<Resource> found =
        names.stream().flatMap(name -> resources.find(name).stream()).findFirst();
    if (found.isEmpty()) {
      site.error(
          "resource",
          Code.RESOURCE_NOT_FOUND,
          "the resource " + Characters.quoted(written) + " was not found",
          resources.describeSearch(names, true));
    }
    return found;
  }

  private Optional<Subject> check(Analysis analysis, String className, String description) {
    analysis.edit(overrides::applyTo);
    Optional<Model> model = analysis.check();
    Diagnostics diagnostics = analysis.diagnostics();
    Mir mir =
        site.text("mir")
            .flatMap(
                text ->
                    Expectations.checkMir(
                        Source.exact(overrides.sourceName("mir"), text), diagnostics))
            .orElse(null);
    model.ifPresent(
        checked ->
            Expectations.checkCapabilities(
                checked, site.constants("capabilities", Capability.class), diagnostics));
    for (Diagnostic found : diagnostics.inOrder()) {
      site.report(
          found.code().equals(Code.MISSING_CAPABILITY.id())
              ? "capabilities"
              : overrides.attributeOf(found),
          found);
    }
    return model
        .filter(checked -> !diagnostics.hasErrors())
        .map(checked -> new Subject(site, className, description, checked, analysis.source(), mir));
  }
}
