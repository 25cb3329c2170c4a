/** Puts a model on an Ollama server, and reads Ollama's JSON. */
module dev.modelfile.ollama {
  requires transitive dev.modelfile.runtime;
  requires com.fasterxml.jackson.databind;
  requires static org.jspecify;

  exports dev.modelfile.ollama;
}
