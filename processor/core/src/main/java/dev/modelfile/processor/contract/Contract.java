package dev.modelfile.processor.contract;

import static java.util.Objects.requireNonNull;

import dev.modelfile.processor.contract.Accessor.Returns;
import dev.modelfile.processor.read.ModelClass;
import dev.modelfile.processor.read.ReservedNames;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.shared.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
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

/** Matches the abstract methods of an annotated interface with the model's properties. */
public final class Contract {
  private final ModelClass model;
  private final Elements elements;
  private final Types types;
  private final List<Property> constants = new ArrayList<>();

  /** Those that can have an accessor, by its name. */
  private final Map<String, Property> properties = new LinkedHashMap<>();

  private final Map<String, Accessor> accessors = new HashMap<>();
  private final Set<String> declared = new HashSet<>();
  private final Set<String> leftAlone = new HashSet<>();
  private final Map<String, ExecutableElement> unmet = new LinkedHashMap<>();
  private final Set<String> deprecations = new TreeSet<>();
  private boolean isImplementable = true;

  private Contract(ModelClass model, ProcessingEnvironment environment) {
    this.model = model;
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
    for (Property property : PropertyTable.of(model)) {
      if (property.constant() != null) {
        constants.add(property);
      }
      if (!property.isOfTheBase()) {
        properties.put(property.methodName(), property);
      }
    }
  }

  /** Reports every method that cannot be implemented, and returns the members to generate. */
  public static Members of(ModelClass model, ProcessingEnvironment environment) {
    Contract contract = new Contract(model, environment);
    Element element = model.site().element();
    if (element.getKind() != ElementKind.INTERFACE) {
      return contract.members(null);
    }
    TypeElement type = (TypeElement) element;
    contract.checkModifiers(type);
    if (contract.isImplementable) {
      for (ExecutableElement method : contract.methodsOf(type)) {
        contract.accept(type, method);
      }
    }
    return contract.members(contract.isImplementable ? type : null);
  }

  private Members members(@Nullable TypeElement type) {
    List<Accessor> all = new ArrayList<>();
    for (Map.Entry<String, Property> entry : properties.entrySet()) {
      Property property = entry.getValue();
      Accessor asked = accessors.get(entry.getKey());
      if (asked != null) {
        all.add(new Accessor(property, asked.returns(), type != null));
      } else if (property.constant() != null && isOursToWrite(entry.getKey() + "()")) {
        all.add(new Accessor(property, Returns.PLAIN, false));
      }
    }
    return new Members(
        constants,
        all,
        canRender() && isOursToWrite(ReservedNames.RENDER),
        type,
        type == null ? Set.of() : declared,
        type == null ? List.of() : List.copyOf(unmet.values()),
        deprecations,
        model.isBroken() || !isImplementable || !unmet.isEmpty());
  }

  private boolean isOursToWrite(String signature) {
    return !leftAlone.contains(signature) && !unmet.containsKey(signature);
  }

  private boolean canRender() {
    return model.isBroken() || model.modelfile().renders();
  }

  private void checkModifiers(TypeElement type) {
    String obstacle = type.getTypeParameters().isEmpty() ? null : "generic";
    obstacle = type.getModifiers().contains(Modifier.SEALED) ? "sealed" : obstacle;
    for (Element outer = type; outer instanceof TypeElement; outer = outer.getEnclosingElement()) {
      obstacle = outer.getModifiers().contains(Modifier.PRIVATE) ? "private" : obstacle;
      noteDeprecation(outer);
    }
    if (obstacle != null) {
      isImplementable = false;
      model
          .site()
          .error(
              "",
              Code.CONTRACT_MISMATCH,
              "a generated class cannot implement a " + obstacle + " interface",
              "Make it a plain interface that its package can see.");
    }
  }

  private void noteDeprecation(Element element) {
    if (elements.isDeprecated(element)) {
      Deprecated deprecated = element.getAnnotation(Deprecated.class);
      deprecations.add(deprecated != null && deprecated.forRemoval() ? "removal" : "deprecation");
    }
  }

  /** Returns the interface's instance methods, without those that another of them overrides. */
  private List<ExecutableElement> methodsOf(TypeElement type) {
    List<ExecutableElement> all = new ArrayList<>();
    for (ExecutableElement method : ElementFilter.methodsIn(elements.getAllMembers(type))) {
      if (requireNonNull(method.getEnclosingElement()).getKind() == ElementKind.INTERFACE
          && !method.getModifiers().contains(Modifier.STATIC)
          && !method.getModifiers().contains(Modifier.PRIVATE)) {
        all.add(method);
      }
    }
    List<ExecutableElement> inForce = new ArrayList<>(all);
    for (ExecutableElement other : all) {
      inForce.removeIf(method -> elements.overrides(other, method, type));
    }
    return inForce;
  }

  private void accept(TypeElement owner, ExecutableElement method) {
    ExecutableType type = (ExecutableType) types.asMemberOf((DeclaredType) owner.asType(), method);
    String name = method.getSimpleName().toString();
    List<String> parameters = new ArrayList<>();
    for (TypeMirror parameter : type.getParameterTypes()) {
      parameters.add(nameOf(parameter));
    }
    Method asked =
        new Method(method, name + "(" + String.join(",", parameters) + ")", type.getReturnType());
    String signature = asked.signature();
    Property property =
        parameters.isEmpty() && method.getTypeParameters().isEmpty() ? properties.get(name) : null;
    if (!method.isDefault()) {
      noteDeprecation(method);
    }
    if (signature.equals("spec()") && !method.isDefault()) {
      acceptOther(asked, ModelSpec.class);
    } else if (ReservedNames.isOwnMethod(signature)) {
      fail(
          asked,
          Code.CONTRACT_MISMATCH,
          "the generated class has a " + withoutPackages(signature) + " of its own",
          "Rename this method.");
    } else if (method.isDefault()) {
      leftAlone.add(signature);
    } else if (property != null) {
      acceptAccessor(asked, property);
    } else if (signature.equals(ReservedNames.RENDER) && canRender()) {
      acceptOther(asked, String.class);
    } else if (signature.equals(ReservedNames.RENDER)) {
      fail(
          asked,
          Code.MISSING_VALUE,
          "render needs a TEMPLATE and no RENDERER in " + model.description() + " or its base",
          "Add a TEMPLATE, or lock the base so that its template is known.");
    } else if (!ReservedNames.isOverridden(signature)) {
      String hint =
          Spelling.nearest(name, properties.keySet())
              .map(nearest -> "Did you mean " + nearest + "()?")
              .orElse("Remove it, or give it a default body.");
      fail(
          asked,
          Code.CONTRACT_MISMATCH,
          signature + " is not a value of a Modelfile",
          hint,
          available());
    }
  }

  /** A method of the interface, with the types that it has there. */
  private record Method(ExecutableElement element, String signature, TypeMirror returned) {}

  private void acceptOther(Method method, Class<?> wanted) {
    String name = method.element().getSimpleName().toString();
    declared.add(name);
    if (!types.isAssignable(mirrorOf(wanted), method.returned())) {
      fail(
          method,
          Code.CONTRACT_MISMATCH,
          name + " returns " + wanted.getSimpleName() + ", not " + method.returned(),
          "Change its return type.");
    }
  }

  private void acceptAccessor(Method method, Property property) {
    Returns returns = match(method.returned(), property);
    if (returns == null) {
      String plain = withoutPackages(property.plainType());
      fail(
          method,
          Code.CONTRACT_MISMATCH,
          method.signature() + " is " + plain + ", not " + method.returned(),
          "Return " + plain + orOptional(property, ", or "));
      return;
    }
    Accessor accessor = new Accessor(property, returns, true);
    if (property.constant() == null && !accessor.isOptional()) {
      fail(
          method,
          Code.MISSING_VALUE,
          method.signature()
              + " needs '"
              + property.name()
              + "', which "
              + model.description()
              + " does not set",
          "Set it" + orOptional(property, ", or return "),
          available());
      return;
    }
    accessors.put(property.methodName(), accessor);
  }

  private static String orOptional(Property property, String words) {
    return property.isSetByLines()
        ? words + "Optional<" + withoutPackages(property.boxedType()) + ">."
        : ".";
  }

  private @Nullable Returns match(TypeMirror returned, Property property) {
    if (returned.getKind().isPrimitive()) {
      String boxed = types.boxedClass((PrimitiveType) returned).getQualifiedName().toString();
      return boxed.equals(property.type().getName()) ? Returns.PLAIN : null;
    } else if (returned.getKind() != TypeKind.DECLARED) {
      return null;
    }
    TypeMirror boxed =
        types.getDeclaredType(
            elements.getTypeElement(property.type().getName()),
            property.kind().element().stream().map(this::mirrorOf).toArray(TypeMirror[]::new));
    if (types.isAssignable(boxed, returned)) {
      return Returns.BOXED;
    } else if (!property.isSetByLines()) {
      return null;
    } else if (types.isAssignable(
        types.getDeclaredType(elements.getTypeElement(Optional.class.getName()), boxed),
        returned)) {
      return Returns.OPTIONAL;
    }
    String name = nameOf(returned);
    return (property.type() == Integer.class && name.equals(OptionalInt.class.getName()))
            || (property.type() == Double.class && name.equals(OptionalDouble.class.getName()))
        ? Returns.PRIMITIVE_OPTIONAL
        : null;
  }

  private String available() {
    return properties.values().stream()
        .filter(property -> property.constant() != null)
        .map(property -> withoutPackages(property.plainType()) + " " + property.methodName() + "()")
        .collect(Collectors.joining(", ", "Available: ", "."));
  }

  private void fail(Method method, Code mistake, String problem, String... fix) {
    unmet.put(method.signature(), method.element());
    isImplementable &= !ReservedNames.isOwnMethod(method.signature());
    // What a broken Modelfile offers is not known, so its own errors are the only sure ones.
    if (!model.isBroken()) {
      model.site().error(method.element(), mistake, problem, fix);
    }
  }

  private TypeMirror mirrorOf(Class<?> type) {
    return elements.getTypeElement(type.getName()).asType();
  }

  private String nameOf(TypeMirror type) {
    return types.asElement(type) instanceof TypeElement element
        ? element.getQualifiedName().toString()
        : type.toString();
  }

  private static String withoutPackages(Object typeOrSignature) {
    return typeOrSignature.toString().replaceAll("\\w+\\.", "");
  }
}
