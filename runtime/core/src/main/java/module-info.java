/** Reads, checks, builds and writes Modelfiles, and renders their prompts. */
@SuppressWarnings("module") // The friends below are compiled later, so they are not known here.
module dev.modelfile.runtime {
  requires transitive dev.modelfile;
  requires static org.jspecify;

  exports dev.modelfile.runtime;
  exports dev.modelfile.runtime.internal.bridge to
      dev.modelfile.langchain4j,
      dev.modelfile.lsp,
      dev.modelfile.ollama,
      dev.modelfile.processor,
      dev.modelfile.springai,
      dev.modelfile.springboot,
      dev.modelfile.test;
  exports dev.modelfile.runtime.internal.shared.compile to
      dev.modelfile.lsp,
      dev.modelfile.processor;
  exports dev.modelfile.runtime.internal.shared.diagnostic to
      dev.modelfile.lsp,
      dev.modelfile.ollama,
      dev.modelfile.processor;
  exports dev.modelfile.runtime.internal.shared.editor to
      dev.modelfile.lsp;
  exports dev.modelfile.runtime.internal.shared.files to
      dev.modelfile.ollama,
      dev.modelfile.processor,
      dev.modelfile.springboot,
      dev.modelfile.test;
  exports dev.modelfile.runtime.internal.shared.lock to
      dev.modelfile.lsp,
      dev.modelfile.ollama,
      dev.modelfile.processor,
      dev.modelfile.test;
  exports dev.modelfile.runtime.internal.shared.model to
      dev.modelfile.lsp,
      dev.modelfile.ollama,
      dev.modelfile.processor,
      dev.modelfile.test;
  exports dev.modelfile.runtime.internal.shared.options to
      dev.modelfile.lsp,
      dev.modelfile.processor;
  exports dev.modelfile.runtime.internal.shared.project to
      dev.modelfile.lsp,
      dev.modelfile.processor;
  exports dev.modelfile.runtime.internal.shared.request to
      dev.modelfile.langchain4j,
      dev.modelfile.springai;
  exports dev.modelfile.runtime.internal.shared.spec to
      dev.modelfile.lsp,
      dev.modelfile.ollama,
      dev.modelfile.springboot,
      dev.modelfile.test;
  exports dev.modelfile.runtime.internal.shared.text to
      dev.modelfile.lsp,
      dev.modelfile.ollama,
      dev.modelfile.processor,
      dev.modelfile.springboot,
      dev.modelfile.test;
}
