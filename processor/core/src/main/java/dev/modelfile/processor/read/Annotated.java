package dev.modelfile.processor.read;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Diagnostic;
import dev.modelfile.Dialect;
import dev.modelfile.FileCheck;
import dev.modelfile.runtime.internal.check.Options;
import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.text.Characters;
import java.lang.annotation.Annotation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic.Kind;

/** One use of an annotation: the attributes that were written, and the place to report on. */
public final class Annotated {
  private final Element element;
  private final AnnotationMirror mirror;
  private final Map<String, AnnotationValue> written;
  private final Messager messager;
  private final String packageName;

  public Annotated(
      Element element, Class<? extends Annotation> annotation, ProcessingEnvironment environment) {
    this.element = element;
    this.mirror =
        element.getAnnotationMirrors().stream()
            .filter(
                candidate ->
                    ((TypeElement) candidate.getAnnotationType().asElement())
                        .getQualifiedName()
                        .contentEquals(annotation.getName()))
            .findFirst()
            .orElseThrow();
    this.written = attributesOf(mirror);
    this.messager = environment.getMessager();
    this.packageName =
        environment.getElementUtils().getPackageOf(element).getQualifiedName().toString();
  }

  static Map<String, AnnotationValue> attributesOf(AnnotationMirror mirror) {
    Map<String, AnnotationValue> attributes = new HashMap<>();
    mirror
        .getElementValues()
        .forEach((method, value) -> attributes.put(method.getSimpleName().toString(), value));
    return attributes;
  }

  public Element element() {
    return element;
  }

  public String packageName() {
    return packageName;
  }

  /** Returns the names of the type and those around it, or of the package. */
  public String label() {
    Deque<CharSequence> names = new ArrayDeque<>();
    for (Element type = element; type instanceof TypeElement; type = type.getEnclosingElement()) {
      names.addFirst(type.getSimpleName());
    }
    return names.isEmpty() ? packageName : String.join(".", names);
  }

  /** Whether the compiler knows every constant and interface that it mentions. */
  public boolean isResolved() {
    return written.values().stream().allMatch(Annotated::isResolved)
        && (element.getKind() != ElementKind.INTERFACE
            || ((TypeElement) element)
                .getInterfaces().stream().noneMatch(type -> type.getKind() == TypeKind.ERROR));
  }

  private static boolean isResolved(AnnotationValue attribute) {
    Object value = attribute.getValue();
    if (value instanceof List<?> elements) {
      return elements.stream().allMatch(element -> isResolved((AnnotationValue) element));
    } else if (value instanceof AnnotationMirror nested) {
      return nested.getElementValues().size()
              == ElementFilter.methodsIn(
                      nested.getAnnotationType().asElement().getEnclosedElements())
                  .size()
          && nested.getElementValues().values().stream().allMatch(Annotated::isResolved);
    }
    // A compiler stands this text in for a value that it cannot find. Real text prints in quotes.
    return value != null && !("<error>".equals(value) && !attribute.toString().startsWith("\""));
  }

  public boolean has(String attribute) {
    return written.containsKey(attribute);
  }

  Optional<String> text(String attribute) {
    return Optional.ofNullable(written.get(attribute)).map(value -> (String) value.getValue());
  }

  /**
   * Returns an array's elements, a single value as a list of one, and nothing if it is not written.
   */
  List<Object> values(String attribute) {
    AnnotationValue value = written.get(attribute);
    if (value == null) {
      return List.of();
    }
    return value.getValue() instanceof List<?> elements
        ? elements.stream().map(element -> ((AnnotationValue) element).getValue()).toList()
        : List.of(value.getValue());
  }

  <E extends Enum<E>> List<E> constants(String attribute, Class<E> type) {
    return values(attribute).stream().map(value -> constant(value, type)).toList();
  }

  static <E extends Enum<E>> E constant(Object value, Class<E> type) {
    return Enum.valueOf(type, ((VariableElement) value).getSimpleName().toString());
  }

  /** Returns the reader's options, having reported any code that cannot be suppressed. */
  Options options() {
    Options options =
        Options.DEFAULT.withFiles(
            constants("files", FileCheck.class).stream().findFirst().orElse(FileCheck.IF_PRESENT));
    for (Dialect dialect : constants("dialect", Dialect.class)) {
      options = options.withDialect(dialect);
    }
    for (Object code : values("suppress")) {
      try {
        options = options.suppressing(List.of((String) code));
      } catch (IllegalArgumentException e) {
        error(
            "suppress",
            Code.INVALID_ANNOTATION,
            requireNonNull(e.getMessage()),
            "Correct it, or remove it.");
      }
    }
    return options;
  }

  /** Reports a mistake in a Modelfile, on the attribute that it came from. */
  void report(String attribute, Diagnostic found) {
    Kind kind =
        switch (found.severity()) {
          case ERROR -> Kind.ERROR;
          case WARNING -> Kind.WARNING;
          case NOTE -> Kind.NOTE;
        };
    String place = found.source() + ":" + found.line() + ":" + found.column();
    print(
        kind,
        attribute,
        place
            + ": "
            + found.message()
            + " ["
            + found.code()
            + "]\n"
            + (found.excerpt().isEmpty() ? "" : found.excerpt() + "\n")
            + found.fix());
  }

  /** Reports a mistake in the Java source, on an attribute if it was written. */
  public void error(String attribute, Code code, String problem, String... fix) {
    print(Kind.ERROR, attribute, message(code, problem, fix));
  }

  /** Reports a mistake on a member of the annotated type. */
  public void error(Element member, Code code, String problem, String... fix) {
    // An inherited method may have no source to point at.
    boolean declaredHere = element.equals(member.getEnclosingElement());
    messager.printMessage(Kind.ERROR, message(code, problem, fix), declaredHere ? member : element);
  }

  private static String message(Code code, String problem, String... fix) {
    return Stream.concat(Stream.of(problem + " [" + code.id() + "]"), Stream.of(fix))
        .map(Characters::visible)
        .collect(Collectors.joining("\n"));
  }

  private void print(Kind kind, String attribute, String message) {
    AnnotationValue value = written.get(attribute);
    if (value == null) {
      messager.printMessage(kind, message, element, mirror);
    } else {
      messager.printMessage(kind, message, element, mirror, value);
    }
  }
}
