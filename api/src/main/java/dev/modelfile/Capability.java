package dev.modelfile;

/** Something that a template lets a model do, beyond plain chat. */
public enum Capability {
  /** Calling tools: the template names {@code .Tools}. */
  TOOLS,
  /** Filling in the middle: the template names {@code .Suffix}. */
  INSERT,
  /** Thinking: the template wraps each message's {@code .Thinking} in tags. */
  THINKING
}
