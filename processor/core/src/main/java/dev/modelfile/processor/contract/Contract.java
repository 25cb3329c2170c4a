package dev.modelfile.processor.contract;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.TypeName;
import dev.modelfile.Chat;
import dev.modelfile.processor.contract.Accessor.Form;
import dev.modelfile.processor.read.Subject;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Matches the abstract methods of an annotated interface with the Modelfile's values. */
public final class Contract {
  private static final Set<String> FACTORIES =
      Set.of("get()", "builder()", "toBuilder()", "spec()");
  private static final Set<String> OF_OBJECT =
      Set.of("toString()", "hashCode()", "equals(java.lang.Object)");
  private static final String RENDER = "render(" + Chat.class.getName() + ")";

  private final Subject subject;
  private final Elements elements;
  private final Types types;
  private final Map<String, Value> values;
  private final Map<String, Accessor> accessors = new HashMap<>();
  private final Set<String> declared = new HashSet<>();
  private final Set<String> leftAlone = new HashSet<>();
  private boolean broken;

  private Contract(Subject subject, ProcessingEnvironment environment) {
    this.subject = subject;
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
    this.values = Value.allOf(subject);
  }

  /** Reports every method that cannot be implemented, and returns the members if there is none. */
  public static Optional<Members> of(Subject subject, ProcessingEnvironment environment) {
    Contract contract = new Contract(subject, environment);
    Element element = subject.site().element();
    TypeElement type = element.getKind() == ElementKind.INTERFACE ? (TypeElement) element : null;
    if (type != null && contract.isImplementable(type)) {
      contract.methodsOf(type).forEach(method -> contract.accept(type, method));
    }
    return contract.broken ? Optional.empty() : Optional.of(contract.members(type));
  }

  private Members members(@Nullable TypeElement type) {
    List<Value> constants =
        values.values().stream().filter(value -> value.constant() != null).toList();
    List<Accessor> all = new ArrayList<>();
    values.forEach(
        (name, value) -> {
          if (accessors.containsKey(name)) {
            all.add(accessors.get(name));
          } else if (value.constant() != null && !leftAlone.contains(name + "()")) {
            all.add(new Accessor(value, Form.PLAIN, false));
          }
        });
    return new Members(
        constants,
        all,
        subject.model().rendersItself() && !leftAlone.contains(RENDER),
        type,
        declared);
  }

  private boolean isImplementable(TypeElement type) {
    boolean isPrivate =
        Stream.<Element>iterate(
                type, outer -> outer instanceof TypeElement, Element::getEnclosingElement)
            .anyMatch(outer -> outer.getModifiers().contains(Modifier.PRIVATE));
    boolean isSealed = type.getModifiers().contains(Modifier.SEALED);
    broken = isPrivate || isSealed || !type.getTypeParameters().isEmpty();
    if (broken) {
      subject
          .site()
          .error(
              "",
              Code.CONTRACT_MISMATCH,
              "a generated class cannot implement a "
                  + (isPrivate ? "private" : isSealed ? "sealed" : "generic")
                  + " interface",
              "Make it a plain interface that its package can see.");
    }
    return !broken;
  }

  /** Returns the interface's instance methods, without those that another of them overrides. */
  private List<ExecutableElement> methodsOf(TypeElement type) {
    List<ExecutableElement> all =
        ElementFilter.methodsIn(elements.getAllMembers(type)).stream()
            .filter(
                method ->
                    requireNonNull(method.getEnclosingElement()).getKind() == ElementKind.INTERFACE)
            .filter(
                method ->
                    !method.getModifiers().contains(Modifier.STATIC)
                        && !method.getModifiers().contains(Modifier.PRIVATE))
            .toList();
    return all.stream()
        .filter(method -> all.stream().noneMatch(other -> elements.overrides(other, method, type)))
        .toList();
  }

  private void accept(TypeElement owner, ExecutableElement method) {
    ExecutableType type = (ExecutableType) types.asMemberOf((DeclaredType) owner.asType(), method);
    String name = method.getSimpleName().toString();
    String signature =
        name
            + type.getParameterTypes().stream()
                .map(this::nameOf)
                .collect(Collectors.joining(",", "(", ")"));
    Value value =
        method.getParameters().isEmpty() && method.getTypeParameters().isEmpty()
            ? values.get(name)
            : null;
    if (method.isDefault()) {
      leftAlone.add(signature);
      if (FACTORIES.contains(signature)) {
        fail(
            method,
            Code.CONTRACT_MISMATCH,
            "the generated class has a " + signature + " of its own",
            "Rename this method.");
      }
    } else if (value != null) {
      acceptAccessor(method, type.getReturnType(), value);
    } else if (signature.equals("spec()")) {
      acceptOther(method, type.getReturnType(), ModelSpec.class);
    } else if (signature.equals(RENDER) && subject.model().rendersItself()) {
      acceptOther(method, type.getReturnType(), String.class);
    } else if (signature.equals(RENDER)) {
      fail(
          method,
          Code.MISSING_VALUE,
          "render needs a TEMPLATE and no RENDERER in " + subject.description(),
          available());
    } else if (!OF_OBJECT.contains(signature)) {
      String hint =
          Spelling.nearest(name, values.keySet())
              .map(nearest -> "Did you mean " + nearest + "()?")
              .orElse("Remove it, or give it a default body.");
      fail(
          method,
          Code.CONTRACT_MISMATCH,
          signature + " is not a value of a Modelfile",
          hint,
          available());
    }
  }

  private void acceptOther(ExecutableElement method, TypeMirror returned, Class<?> wanted) {
    declared.add(method.getSimpleName().toString());
    if (!types.isAssignable(mirrorOf(wanted), returned)) {
      fail(
          method,
          Code.CONTRACT_MISMATCH,
          method.getSimpleName() + " returns " + wanted.getSimpleName() + ", not " + returned,
          "Change its return type.");
    }
  }

  private void acceptAccessor(ExecutableElement method, TypeMirror returned, Value value) {
    Form form = formOf(returned, value);
    String name = value.methodName() + "()";
    if (form == null) {
      String plain = simpleName(value.plainType());
      fail(
          method,
          Code.CONTRACT_MISMATCH,
          name + " is " + plain + ", not " + returned,
          "Return " + plain + ", or Optional<" + simpleName(value.boxedType()) + ">.");
      return;
    }
    Accessor accessor = new Accessor(value, form, true);
    if (value.constant() == null && !accessor.isOptional()) {
      fail(
          method,
          Code.MISSING_VALUE,
          name + " needs '" + value.name() + "', which " + subject.description() + " does not set",
          "Set it, or return Optional<" + simpleName(value.boxedType()) + ">.",
          available());
    }
    accessors.put(value.methodName(), accessor);
  }

  private @Nullable Form formOf(TypeMirror returned, Value value) {
    TypeElement raw = elements.getTypeElement(value.type().getName());
    TypeMirror boxed =
        types.getDeclaredType(
            raw, value.kind().element().stream().map(this::mirrorOf).toArray(TypeMirror[]::new));
    if (returned.getKind().isPrimitive()) {
      return types.boxedClass((PrimitiveType) returned).equals(raw) ? Form.PLAIN : null;
    } else if (returned.getKind() != TypeKind.DECLARED) {
      return null;
    } else if (types.isAssignable(boxed, returned)) {
      return Form.BOXED;
    } else if (!value.comesFromSpec()) {
      return null;
    } else if (types.isAssignable(
        types.getDeclaredType(elements.getTypeElement(Optional.class.getName()), boxed),
        returned)) {
      return Form.OPTIONAL;
    }
    Class<?> primitiveOptional =
        value.type() == Integer.class
            ? OptionalInt.class
            : value.type() == Double.class ? OptionalDouble.class : null;
    return primitiveOptional != null && nameOf(returned).equals(primitiveOptional.getName())
        ? Form.PRIMITIVE_OPTIONAL
        : null;
  }

  private String available() {
    return values.values().stream()
        .filter(value -> value.constant() != null)
        .map(value -> simpleName(value.plainType()) + " " + value.methodName() + "()")
        .collect(Collectors.joining(", ", "Available: ", "."));
  }

  private void fail(ExecutableElement method, Code code, String problem, String... fix) {
    broken = true;
    subject.site().error(method, code, problem, fix);
  }

  private TypeMirror mirrorOf(Class<?> type) {
    return elements.getTypeElement(type.getName()).asType();
  }

  private String nameOf(TypeMirror type) {
    return types.asElement(type) instanceof TypeElement element
        ? element.getQualifiedName().toString()
        : type.toString();
  }

  private static String simpleName(TypeName type) {
    return type.toString().replaceAll("\\w+\\.", "");
  }
}
