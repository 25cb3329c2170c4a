package dev.modelfile.ollama;

/** Follows what a server does while it creates a model. It is called on the thread that asked. */
@FunctionalInterface
public interface StatusListener {
  /**
   * Called for each status as it arrives, such as {@code writing manifest}.
   *
   * @param completed the bytes that have come of a layer that the server is pulling, or else 0
   * @param total the size of that layer, or else 0
   */
  void status(String status, long completed, long total);
}
