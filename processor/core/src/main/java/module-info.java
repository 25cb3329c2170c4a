/** Checks Modelfiles at compile time, and generates typed Java from them. */
module dev.modelfile.processor {
  requires com.palantir.javapoet;
  requires dev.modelfile.runtime;
  requires java.compiler;
  requires static com.google.auto.service;
  requires static org.jspecify;

  provides javax.annotation.processing.Processor with
      dev.modelfile.processor.ModelfileProcessor;
}
