package dev.modelfile.processor.read;

import dev.modelfile.Diagnostic;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.lang.annotation.Annotation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic.Kind;

/** One use of an annotation: the attributes that were written, and the messages about it. */
public final class Annotated {
  private final Element element;
  private final Class<? extends Annotation> annotation;
  private final Map<String, AnnotationValue> written;
  private final String packageName;
  private final List<Held> held = new ArrayList<>();

  /**
   * A message that waits for the last round. An error any sooner would end the rounds, and each
   * class that is not generated yet would draw errors of its own.
   *
   * @param member the method that it is about, as the compiler prints it, or empty text
   * @param isInAFile whether its text names a place, so that the same text is the same mistake
   */
  private record Held(Kind kind, String attribute, String member, String text, boolean isInAFile) {}

  public Annotated(Element element, Class<? extends Annotation> annotation, Elements elements) {
    this.element = element;
    this.annotation = annotation;
    this.written = attributesOf(mirrorOn(element).orElseThrow());
    this.packageName = elements.getPackageOf(element).getQualifiedName().toString();
  }

  private Optional<AnnotationMirror> mirrorOn(Element annotated) {
    for (AnnotationMirror mirror : annotated.getAnnotationMirrors()) {
      TypeElement type = (TypeElement) mirror.getAnnotationType().asElement();
      if (type.getQualifiedName().contentEquals(annotation.getName())) {
        return Optional.of(mirror);
      }
    }
    return Optional.empty();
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

  /** Returns the element as it is in this round, since a compiler may make new ones for each. */
  public Element current(Elements elements) {
    Element found =
        element instanceof TypeElement
            ? elements.getTypeElement(qualifiedLabel())
            : elements.getPackageElement(packageName);
    return found != null && mirrorOn(found).isPresent() ? found : element;
  }

  public String packageName() {
    return packageName;
  }

  /** Returns the names of the type and those around it, or {@code package-info}. */
  public String label() {
    Deque<CharSequence> names = new ArrayDeque<>();
    for (Element type = element; type instanceof TypeElement; type = type.getEnclosingElement()) {
      names.addFirst(type.getSimpleName());
    }
    return names.isEmpty() ? "package-info" : String.join(".", names);
  }

  /** Returns the label after the package's name. */
  public String qualifiedLabel() {
    return packageName.isEmpty() ? label() : packageName + "." + label();
  }

  /** Names it in a sentence. */
  public String description() {
    return "the annotation on " + label();
  }

  /** Returns the usual path of its Java file, from a source root. */
  public String sourceFile() {
    String folder = packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/";
    return folder + label().split("\\.", -1)[0] + ".java";
  }

  /** Whether the compiler knows every constant and interface that it mentions. */
  public boolean isResolved() {
    return written.values().stream().allMatch(Annotated::isResolved)
        && (element.getKind() != ElementKind.INTERFACE
            || ((TypeElement) element)
                .getInterfaces().stream().noneMatch(type -> type.getKind() == TypeKind.ERROR));
  }

  /**
   * Forgets the attributes that the compiler does not know the value of, and returns their names.
   */
  public Set<String> dropUnresolved() {
    Set<String> dropped = new HashSet<>(written.keySet());
    written.values().removeIf(value -> !isResolved(value));
    dropped.removeAll(written.keySet());
    return dropped;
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
    List<E> constants = new ArrayList<>();
    for (Object value : values(attribute)) {
      constants.add(constant(value, type));
    }
    return constants;
  }

  static <E extends Enum<E>> E constant(Object value, Class<E> type) {
    return Enum.valueOf(type, ((VariableElement) value).getSimpleName().toString());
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
    String excerpt = found.excerpt().isEmpty() ? "" : found.excerpt() + "\n";
    String text =
        place + ": " + found.message() + " [" + found.code() + "]\n" + excerpt + found.fix();
    boolean isInAnAttribute = (found.source() + ".").startsWith(label() + ".");
    held.add(new Held(kind, attribute, "", text, !isInAnAttribute));
  }

  /** Reports a mistake in the Java source, on an attribute if it was written. */
  public void error(String attribute, Code mistake, String problem, String fix) {
    error(attribute, mistake, problem, List.of(fix));
  }

  void error(String attribute, Code mistake, String problem, List<String> fix) {
    held.add(new Held(Kind.ERROR, attribute, "", message(mistake, problem, fix), false));
  }

  public void warn(String attribute, Code mistake, String problem, String fix) {
    held.add(new Held(Kind.WARNING, attribute, "", message(mistake, problem, List.of(fix)), false));
  }

  /** Reports a mistake on a member of the annotated type. */
  public void error(Element member, Code mistake, String problem, String... fix) {
    held.add(
        new Held(
            Kind.ERROR, "", member.toString(), message(mistake, problem, List.of(fix)), false));
  }

  private static String message(Code mistake, String problem, List<String> fix) {
    StringBuilder text = new StringBuilder(Characters.visible(problem) + " [" + mistake.id() + "]");
    fix.forEach(line -> text.append('\n').append(Characters.visible(line)));
    return text.toString();
  }

  public boolean hasErrors() {
    return held.stream().anyMatch(message -> message.kind() == Kind.ERROR);
  }

  /**
   * Prints the messages.
   *
   * @param printed what was said of files so far, since annotations may share a Modelfile or a lock
   */
  public void printMessages(Messager messager, Elements elements, Set<String> printed) {
    if (held.isEmpty()) {
      return;
    }
    Element current = current(elements);
    for (Held message : held) {
      if (!message.isInAFile() || printed.add(message.text())) {
        print(message, current, messager);
      }
    }
  }

  private void print(Held message, Element current, Messager messager) {
    AnnotationMirror mirror = mirrorOn(current).orElse(null);
    if (mirror == null || !message.member().isEmpty()) {
      // An inherited method has no source here to point at.
      Element place = current;
      for (Element member : current.getEnclosedElements()) {
        place = member.toString().equals(message.member()) ? member : place;
      }
      messager.printMessage(message.kind(), message.text(), place);
      return;
    }
    AnnotationValue value = attributesOf(mirror).get(message.attribute());
    if (value == null) {
      messager.printMessage(message.kind(), message.text(), current, mirror);
    } else {
      messager.printMessage(message.kind(), message.text(), current, mirror, value);
    }
  }
}
