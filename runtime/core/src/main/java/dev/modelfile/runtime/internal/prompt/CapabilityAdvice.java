package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.Capability;

/** What a template must hold for Ollama to give it a capability. */
public final class CapabilityAdvice {
  private CapabilityAdvice() {}

  public static String toGain(Capability capability) {
    return switch (capability) {
      case TOOLS -> "Print .Tools, and range over .Messages.";
      case INSERT -> "Print .Prompt and .Suffix inside {{ if .Suffix }}.";
      case THINKING ->
          "Inside range .Messages, write {{ if .Thinking }}<think>{{ .Thinking }}</think>{{ end"
              + " }}.";
    };
  }
}
