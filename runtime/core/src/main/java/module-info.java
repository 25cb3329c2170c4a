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
      dev.modelfile.springboot;
}
