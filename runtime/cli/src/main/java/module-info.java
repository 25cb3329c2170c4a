/** The {@code modelfile} command. */
module dev.modelfile.cli {
  requires com.fasterxml.jackson.databind;
  requires dev.modelfile.ollama;
  requires info.picocli;
  requires static org.jspecify;

  opens dev.modelfile.cli to
      info.picocli;
}
