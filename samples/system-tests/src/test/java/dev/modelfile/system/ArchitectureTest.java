package dev.modelfile.system;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of {@code docs/architecture.md} that the module system does not hold. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/shaded/"))
          .withImportOption(location -> !location.contains("/dev/modelfile/system/"))
          .importPackages("dev.modelfile");

  @Test
  void noPackagesFormACycle() {
    slices()
        .matching("dev.(**)")
        .should()
        .beFreeOfCycles()
        // The public package hands Specs the means to open its types.
        .ignoreDependency(
            resideInAPackage("dev.modelfile.runtime"), resideInAPackage("..shared.spec"))
        .check(PRODUCT);
  }

  @Test
  void eachStageKnowsOnlyTheStagesBeforeIt() {
    assertInOrder(
        "dev.modelfile.runtime.internal",
        "shared.text",
        "shared.diagnostic",
        "syntax",
        "shared.files",
        "weights",
        "template.value",
        "template.function",
        "template.parse",
        "template.render",
        "shared.model",
        "shared.lock",
        "shared.options",
        "template.check",
        "prompt",
        "check",
        "shared.spec",
        "shared.compile",
        "shared.project",
        "shared.editor",
        "shared.request");
  }

  private static void assertInOrder(String root, String... packages) {
    List<String> stages = Stream.of(packages).map(stage -> root + "." + stage).toList();
    for (int i = 0; i < stages.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(stages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(stages.subList(i + 1, stages.size()).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void otherModulesUseOnlyTheSharedPackages() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.modelfile.runtime..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.modelfile.runtime.internal..")
                .and(resideOutsideOfPackages("..internal.shared..", "..internal.bridge")))
        .check(PRODUCT);
  }

  @Test
  void theToolsUseOnePackageOfTheProcessor() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.modelfile.processor..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.modelfile.processor..")
                .and(resideOutsideOfPackages("dev.modelfile.processor.tools")))
        .check(PRODUCT);
  }

  @Test
  void theClientsPublicPackageHasOnlyPublicTypes() {
    classes()
        .that()
        .resideInAPackage("dev.modelfile.ollama")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(PRODUCT);
  }

  @Test
  void eachRoomOfTheClientKnowsOnlyThoseBeforeIt() {
    assertInOrder(
        "dev.modelfile.ollama",
        "internal.http",
        "internal.wire",
        "internal.deploy",
        "internal.chat");
  }

  @Test
  void theRuntimeUsesNoReflectionAndTheProcessorNoCompilerInternals() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.modelfile", "dev.modelfile.runtime..", "dev.modelfile.processor..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.lang.reflect..", "com.sun..")
        .check(PRODUCT);
  }

  @Test
  void publicClassesAreFinalOrSealed() {
    classes()
        .that()
        .arePublic()
        .and()
        .areNotInterfaces()
        .and()
        .areNotEnums()
        .and()
        .doNotHaveSimpleName("ModelBuilder")
        .and()
        // Gradle extends the types of a plugin.
        .resideOutsideOfPackage("dev.modelfile.gradle")
        .and()
        .doNotHaveModifier(JavaModifier.FINAL)
        .should(be(describe("sealed", type -> type.reflect().isSealed())))
        .check(PRODUCT);
  }
}
