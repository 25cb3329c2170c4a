package dev.modelfile;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Checks a Modelfile when this type compiles, and generates a class with its values.
 *
 * <pre>
 * &#64;Modelfile("support.Modelfile")
 * interface Support {
 *   String system();
 *   double temperature();
 * }
 *
 * Support support = SupportModelfile.get();
 * int window = SupportModelfile.NUM_CTX;
 * </pre>
 *
 * <p>The Modelfile comes from a file ({@link #value}), from {@link #text}, or from the other
 * attributes alone. An attribute counts only where it is written, so the defaults shown here mean
 * nothing. Beside a file or text it replaces that value, a whole list included.
 *
 * <p>On an interface, the abstract methods are a contract that the generated class implements. The
 * build fails if the Modelfile lacks a value that a method returns without {@code Optional}.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
public @interface Modelfile {
  /**
   * The Modelfile's path: a resource beside the package or from the resource root, or else a file
   * from the module's folder, such as {@code Modelfile}. A leading {@code /} skips the package.
   */
  String value() default "";

  /** Another name for {@link #value}. */
  String resource() default "";

  /**
   * The name that the model has on a server, which becomes the constant {@code NAME}. The Spring
   * Boot starter creates the model under this name.
   */
  String name() default "";

  /** The Modelfile itself, in place of a file. */
  String text() default "";

  /**
   * The simple name of the generated class, in place of this type's name plus {@code Modelfile}.
   */
  String className() default "";

  /**
   * How much to accept. If it is not written, the output of {@code ollama show} is read as {@code
   * OLLAMA}.
   */
  Dialect dialect() default Dialect.STRICT;

  /** Codes of warnings to silence. {@code unknown-parameter} lets such parameters through. */
  String[] suppress() default {};

  /**
   * What the model must be able to do, by its TEMPLATE or by its locked base. The build fails if it
   * is known to lack one.
   */
  Capability[] capabilities() default {};

  /** What to do about local weights. */
  FileCheck files() default FileCheck.IF_PRESENT;

  /** A {@link Mir} identifier, which becomes the constant {@code MIR}. */
  String mir() default "";

  /** FROM: the name of the base model, or a path to weights. */
  String from() default "";

  /** SYSTEM: the system prompt. */
  String system() default "";

  /** TEMPLATE: the Go template that makes a prompt from a chat. */
  String template() default "";

  /** ADAPTER: a path to a LoRA adapter. */
  String adapter() default "";

  /** LICENSE: the text or name of the licence. */
  String license() default "";

  /** RENDERER: the built-in prompt renderer to use in place of a template. */
  String renderer() default "";

  /** PARSER: the built-in parser of replies. */
  String parser() default "";

  /** REQUIRES: the oldest Ollama version that will do. */
  String requires() default "";

  /** DRAFT: a path to a draft model, for speculative decoding. */
  String draft() default "";

  /**
   * CAPABILITY: names, such as {@code vision}, that are added to what Ollama infers. To demand one
   * instead, use {@link #capabilities}.
   */
  String[] capability() default {};

  /** MESSAGE: examples that come before every chat. */
  Example[] messages() default {};

  /** See {@link Parameter#NUM_CTX}. */
  int numCtx() default 0;

  /** See {@link Parameter#REPEAT_LAST_N}. */
  int repeatLastN() default 0;

  /** See {@link Parameter#SEED}. */
  int seed() default 0;

  /** See {@link Parameter#NUM_PREDICT}. */
  int numPredict() default 0;

  /** See {@link Parameter#TOP_K}. */
  int topK() default 0;

  /** See {@link Parameter#NUM_KEEP}. */
  int numKeep() default 0;

  /** See {@link Parameter#NUM_BATCH}. */
  int numBatch() default 0;

  /** See {@link Parameter#NUM_GPU}. */
  int numGpu() default 0;

  /** See {@link Parameter#MAIN_GPU}. */
  int mainGpu() default 0;

  /** See {@link Parameter#NUM_THREAD}. */
  int numThread() default 0;

  /** See {@link Parameter#DRAFT_NUM_PREDICT}. */
  int draftNumPredict() default 0;

  /** See {@link Parameter#TEMPERATURE}. */
  double temperature() default 0;

  /** See {@link Parameter#REPEAT_PENALTY}. */
  double repeatPenalty() default 0;

  /** See {@link Parameter#TOP_P}. */
  double topP() default 0;

  /** See {@link Parameter#MIN_P}. */
  double minP() default 0;

  /** See {@link Parameter#TYPICAL_P}. */
  double typicalP() default 0;

  /** See {@link Parameter#PRESENCE_PENALTY}. */
  double presencePenalty() default 0;

  /** See {@link Parameter#FREQUENCY_PENALTY}. */
  double frequencyPenalty() default 0;

  /** See {@link Parameter#USE_MMAP}. */
  boolean useMmap() default false;

  /** See {@link Parameter#STOP}. */
  String[] stop() default {};

  /** One MESSAGE. */
  @Retention(RetentionPolicy.SOURCE)
  @Target({})
  @interface Example {
    /** Who says it: the system, the user or the assistant. */
    Role role();

    /** What is said. */
    String content();
  }
}
