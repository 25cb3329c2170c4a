package dev.modelfile.ollama.internal.http;

/**
 * What a server answered.
 *
 * @param isWhole false if the connection broke during the body
 * @param retryAfter the header of that name, or empty text
 */
public record Reply(int status, String body, boolean isWhole, String retryAfter) {
  /**
   * Whether a body is Ollama's error for a model that another client is writing this instant. The
   * request did nothing, and can be sent again.
   */
  public static boolean isHalfWrittenModel(String body) {
    return body.startsWith("{\"error\":\"EOF\"");
  }
}
