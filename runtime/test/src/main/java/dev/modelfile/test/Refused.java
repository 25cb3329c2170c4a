package dev.modelfile.test;

/** A request that gets an HTTP error, in Ollama's words where Ollama would refuse it too. */
final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final String error;

  Refused(int status, String error) {
    super(error);
    this.status = status;
    this.error = error;
  }

  String error() {
    return error;
  }

  Response response() {
    return Response.error(status, error);
  }
}
