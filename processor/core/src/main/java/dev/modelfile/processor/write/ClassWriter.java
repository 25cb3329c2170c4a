package dev.modelfile.processor.write;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.modelfile.Chat;
import dev.modelfile.Dialect;
import dev.modelfile.processor.contract.Accessor;
import dev.modelfile.processor.contract.Members;
import dev.modelfile.processor.contract.Property;
import dev.modelfile.processor.contract.Property.Kind;
import dev.modelfile.processor.read.ModelClass;
import dev.modelfile.processor.read.ReservedNames;
import dev.modelfile.runtime.ModelBuilder;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileException;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.shared.compile.Carried;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the members of a generated class. Every member has Javadoc, as doclint asks. */
final class ClassWriter {
  /** In full, since the Eclipse compiler calls an import that only Javadoc uses unused. */
  private static final String FAILURE = ModelfileException.class.getName();

  private static final ClassName MODEL_SPEC = ClassName.get(ModelSpec.class);
  private static final ClassName OPTIONAL = ClassName.get(Optional.class);
  private static final ClassName STRING = ClassName.get(String.class);
  private static final TypeName OPTIONAL_SPEC = ParameterizedTypeName.get(OPTIONAL, MODEL_SPEC);
  private static final AnnotationSpec OVERRIDE = AnnotationSpec.builder(Override.class).build();
  private static final CodeBlock OWN_SPEC = CodeBlock.of("spec()");

  private final ModelClass model;
  private final Members members;
  private final ClassName self;
  private final ClassName builder;
  private final TypeSpec.Builder type;

  private ClassWriter(ModelClass model, Members members) {
    this.model = model;
    this.members = members;
    this.self = ClassName.get(model.site().packageName(), model.className());
    this.builder = self.nestedClass(ReservedNames.BUILDER);
    this.type = TypeSpec.classBuilder(self).addModifiers(PUBLIC, FINAL);
  }

  /** Returns the class. */
  static TypeSpec.Builder write(ModelClass model, Members members, Carried carried) {
    ClassWriter writer = new ClassWriter(model, members);
    writer.addFields();
    writer.addConstructor();
    writer.addFactories();
    writer.addAccessors();
    writer.addOtherMethods();
    writer.addBuilder(carried);
    return writer.type;
  }

  private void addFields() {
    for (Property property : members.constants()) {
      type.addField(
          FieldSpec.builder(property.plainType(), property.constantName(), PUBLIC, STATIC, FINAL)
              .addJavadoc("$L\n", PropertyCode.javadoc(property, model))
              .initializer(PropertyCode.initializer(property, builder, members.isStandIn()))
              .build());
    }
    type.addField(
        FieldSpec.builder(self, ReservedNames.INSTANCE, PRIVATE, STATIC, FINAL)
            .addJavadoc("The compiled model, whose accessors parse nothing.\n")
            .initializer("new $T($T.empty())", self, OPTIONAL)
            .build());
    type.addField(
        FieldSpec.builder(OPTIONAL_SPEC, "copy", PRIVATE, FINAL)
            .addJavadoc("The values of a copy. In the compiled model it is empty.\n")
            .build());
  }

  private void addConstructor() {
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addModifiers(PRIVATE)
            .addParameter(OPTIONAL_SPEC, "copy")
            .addJavadoc(
                "Takes values as they are.\n\n@param copy empty, or checked by {@link #of}\n");
    if (members.isStandIn()) {
      constructor.addStatement(
          "throw new $T($L)",
          IllegalStateException.class,
          JavaText.literal(model.className() + " was compiled with errors"));
    } else {
      constructor.addCode("this.copy = copy;\n");
    }
    type.addMethod(constructor.build());
  }

  private void addFactories() {
    type.addMethod(
        method("get", self, "the model as it was compiled")
            .addModifiers(STATIC)
            .addCode("return $L;\n", ReservedNames.INSTANCE)
            .build());
    addOf();
    type.addMethod(load(Path.class, "file", "a Modelfile"));
    type.addMethod(load(InputStream.class, "in", "a Modelfile, which is left open"));
    type.addMethod(
        method("builder", builder, "a builder that starts from the model as it was compiled")
            .addModifiers(STATIC)
            .addCode("return get().toBuilder();\n")
            .build());
  }

  private void addOf() {
    MethodSpec.Builder of =
        method("of", self, "a model with the values of a spec")
            .addModifiers(STATIC)
            .addParameter(MODEL_SPEC, "spec")
            .addJavadoc("\n@param spec any spec\n")
            .addJavadoc("@throws $L if it lacks a value that an accessor promises\n", FAILURE);
    List<CodeBlock> required = new ArrayList<>();
    for (Accessor accessor : members.accessors()) {
      Property property = accessor.property();
      if (!accessor.isOptional() && property.canBeLacking()) {
        required.add(CodeBlock.of("$S", property.name()));
      }
      if (property.kind() == Kind.UNKNOWN_PARAMETER) {
        of.addCode(
            "$L; // Throws if it is of another type.\n",
            PropertyCode.read(property, CodeBlock.of("spec")));
      }
    }
    of.addStatement(
        "return new $T($T.of(spec.require($L)))", self, OPTIONAL, CodeBlock.join(required, ",$W"));
    type.addMethod(of.build());
  }

  private MethodSpec load(Class<?> source, String parameter, String meaning) {
    return method("load", self, "a model with the values of a Modelfile, as {@link #of} does")
        .addModifiers(STATIC)
        .addParameter(source, parameter)
        .addJavadoc("\n@param $L $L\n", parameter, meaning)
        .addCode("return of($T.READER.load($L));\n", builder, parameter)
        .build();
  }

  private void addAccessors() {
    for (Accessor accessor : members.accessors()) {
      Property property = accessor.property();
      MethodSpec.Builder method =
          accessor.overrides()
              ? override(property.methodName(), accessor.type())
              : method(property.methodName(), accessor.type(), PropertyCode.noun(property));
      if (property.kind() == Kind.ATTRIBUTE) {
        method.addCode("return $L;\n", property.constantName());
      } else {
        method.addCode(
            "return copy.isEmpty() ? $L : $L;\n",
            PropertyCode.fromConstant(accessor),
            PropertyCode.fromSpec(accessor, OWN_SPEC));
      }
      type.addMethod(method.build());
    }
  }

  private void addOtherMethods() {
    type.addMethod(
        (members.declared().contains("spec")
                ? override("spec", MODEL_SPEC)
                : method("spec", MODEL_SPEC, "the whole Modelfile"))
            .addCode("return copy.isEmpty() ? $T.SPEC : copy.get();\n", builder)
            .build());
    if (members.renders()) {
      type.addMethod(
          (members.declared().contains("render")
                  ? override("render", STRING)
                  : method("render", STRING, "the prompt that Ollama would send to the model")
                      .addJavadoc("\n@param chat the request\n"))
              .addParameter(Chat.class, "chat")
              .addCode("return spec().render(chat);\n")
              .build());
    }
    type.addMethod(
        method("toBuilder", builder, "a builder that starts from this model")
            .addCode("return new $T(spec());\n", builder)
            .build());
    type.addMethod(
        override("equals", TypeName.BOOLEAN)
            .addParameter(ClassName.OBJECT, "other")
            .addCode("return other instanceof $T that && spec().equals(that.spec());\n", self)
            .build());
    type.addMethod(
        override("hashCode", TypeName.INT).addCode("return spec().hashCode();\n").build());
    type.addMethod(override("toString", STRING).addCode("return spec().toString();\n").build());
  }

  /** The builder holds the whole Modelfile too, which puts off parsing until that is needed. */
  private void addBuilder(Carried carried) {
    type.addType(
        TypeSpec.classBuilder(builder)
            .addModifiers(PUBLIC, STATIC, FINAL)
            .superclass(ParameterizedTypeName.get(ClassName.get(ModelBuilder.class), builder))
            .addJavadoc("Builds a changed copy of the model.\n")
            .addField(
                FieldSpec.builder(ModelfileReader.class, "READER", PRIVATE, STATIC, FINAL)
                    .addJavadoc("Has the options and the base that the model was compiled with.\n")
                    .initializer(reader(carried, model.site().has("dialect")))
                    .build())
            .addField(
                FieldSpec.builder(MODEL_SPEC, "SPEC", PRIVATE, STATIC, FINAL)
                    .addJavadoc("The Modelfile, with the annotation's attributes in it.\n")
                    .initializer(
                        "compiled(READER, $L)",
                        JavaText.literal(members.isStandIn() ? "" : carried.text()))
                    .build())
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addModifiers(PRIVATE)
                    .addParameter(MODEL_SPEC, "start")
                    .addJavadoc("Starts a copy.\n\n@param start its lines, options and base\n")
                    .addCode("super(start);\n")
                    .build())
            .addMethod(
                method(
                        "build",
                        self,
                        "the model, once it has passed the checks that the compiler ran")
                    .addJavadoc(
                        "\n@throws $L on an error, or a promised value that is unset\n", FAILURE)
                    .addCode("return of(buildSpec());\n")
                    .build())
            .build());
  }

  private static CodeBlock reader(Carried carried, boolean namesDialect) {
    CodeBlock.Builder calls = CodeBlock.builder().add("$T.reader()", Modelfiles.class);
    if (namesDialect || carried.dialect() != Dialect.STRICT) {
      calls.add(".dialect($T.$L)", Dialect.class, carried.dialect());
    }
    for (Code code : carried.suppressed()) {
      calls.add(".suppress($S)", code.id());
    }
    if (carried.ollama() != null) {
      calls.add(".ollama($L)", JavaText.literal(carried.ollama()));
    }
    Carried parent = carried.parent();
    if (parent != null) {
      return CodeBlock.of(
          "childOf($L, $L, compiled($L, $L))",
          calls.build(),
          JavaText.literal(carried.from()),
          reader(parent, false),
          JavaText.literal(parent.text()));
    }
    return carried.lockEntry() == null
        ? calls.build()
        : CodeBlock.of("lockedTo($L, $L)", calls.build(), JavaText.literal(carried.lockEntry()));
  }

  private static MethodSpec.Builder method(String name, TypeName returnType, String returns) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(PUBLIC)
        .returns(returnType)
        .addJavadoc("{@return $L}\n", returns);
  }

  /** Starts a method that takes its Javadoc from the one that it overrides. */
  private static MethodSpec.Builder override(String name, TypeName returnType) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(OVERRIDE)
        .addModifiers(PUBLIC)
        .returns(returnType);
  }
}
