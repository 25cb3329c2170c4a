/** The annotations and plain value types of the Modelfile library. */
module dev.modelfile {
  requires static org.jspecify;

  exports dev.modelfile;
}
