package dev.modelfile.processor.write;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.modelfile.processor.contract.Members;
import dev.modelfile.processor.read.ModelClass;
import dev.modelfile.runtime.internal.shared.compile.Carried;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Fits a generated class to its surroundings: its package, its module and its interface. */
final class SourceFile {
  /** A user's class of one of these names would hide the one in java.lang. */
  private static final Set<String> JAVA_LANG =
      Set.of(
          "String",
          "Integer",
          "Double",
          "Boolean",
          "Object",
          "Override",
          "SuppressWarnings",
          "IllegalStateException");

  private static final AnnotationSpec GENERATED =
      AnnotationSpec.builder(ClassName.bestGuess(Outputs.GENERATED))
          .addMember("value", "$S", "dev.modelfile.processor.ModelfileProcessor")
          .build();

  private final Elements elements;
  private final Types types;

  /** Each is worked out once, since a package may have hundreds of Modelfiles. */
  private final Map<String, Boolean> hidesJavaLang = new HashMap<>();

  private final Map<String, Boolean> seesGenerated = new HashMap<>();

  SourceFile(ProcessingEnvironment environment) {
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
  }

  /** Returns the source, in ASCII. */
  String write(ModelClass model, Members members, Carried carried) {
    Element annotated = model.site().element();
    String packageName = model.site().packageName();
    TypeSpec.Builder type = ClassWriter.write(model, members, carried);
    type.addJavadoc(
        members.isStandIn()
            ? "Stands in for the model that $L describes, until its errors are mended.\n"
            : "The model that $L describes. Instances are immutable.\n",
        JavaText.comment(model.description()));
    addAnnotations(type, members, elements.getModuleOf(annotated));
    TypeElement contract = members.contract();
    if (contract != null) {
      type.addSuperinterface(ClassName.get(contract)).avoidClashesWithNestedClasses(contract);
      for (ExecutableElement method : members.unmet()) {
        type.addMethod(
            MethodSpec.overriding(method, (DeclaredType) contract.asType(), types)
                .addCode("throw new $T();\n", IllegalStateException.class)
                .build());
      }
    }
    boolean importsJavaLang =
        hidesJavaLang.computeIfAbsent(
            packageName, name -> hidesJavaLang(elements.getPackageOf(annotated)));
    JavaFile file =
        JavaFile.builder(packageName, type.build()).skipJavaLangImports(!importsJavaLang).build();
    return Outputs.HEADER + "\n" + JavaText.ascii(JavaText.withShortJavadoc(file.toString()));
  }

  private void addAnnotations(
      TypeSpec.Builder type, Members members, @Nullable ModuleElement module) {
    boolean isNamed = module != null && !module.isUnnamed();
    String moduleName = module == null ? "" : module.getQualifiedName().toString();
    if (seesGenerated.computeIfAbsent(moduleName, name -> seesGenerated(module))) {
      type.addAnnotation(GENERATED);
    }
    List<String> warnings = new ArrayList<>(members.deprecations());
    if (isNamed) {
      // The user's module need not pass ours on to its own users.
      warnings.add("exports");
    }
    if (!warnings.isEmpty()) {
      AnnotationSpec.Builder suppress = AnnotationSpec.builder(SuppressWarnings.class);
      warnings.forEach(warning -> suppress.addMember("value", "$S", warning));
      type.addAnnotation(suppress.build());
    }
  }

  /** A named module sees the annotation only if it asks for the JDK's module that has it. */
  private boolean seesGenerated(@Nullable ModuleElement module) {
    if (module == null || module.isUnnamed()) {
      return elements.getTypeElement(Outputs.GENERATED) != null;
    }
    return ElementFilter.requiresIn(module.getDirectives()).stream()
        .anyMatch(
            requires -> requires.getDependency().getQualifiedName().contentEquals("java.compiler"));
  }

  private static boolean hidesJavaLang(PackageElement userPackage) {
    for (Element neighbour : userPackage.getEnclosedElements()) {
      if (JAVA_LANG.contains(neighbour.getSimpleName().toString())) {
        return true;
      }
    }
    return false;
  }
}
