package dev.modelfile.ollama.internal.chat;

import dev.modelfile.Message;
import dev.modelfile.runtime.internal.shared.model.Effective;
import java.util.List;

/**
 * What the rules need to know of the model that answers.
 *
 * @param name its name on the server
 * @param travellingExamples those that the server's model lacks, so that each request must bring
 *     them
 * @param model its values, as far as they are known
 */
public record Served(String name, Effective model, List<Message> travellingExamples) {
  /** Whether the server puts examples before all that a request has. */
  public boolean hasExamples() {
    return !model.messages().isEmpty();
  }
}
