package dev.modelfile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A PARAMETER that Ollama knows, with the Java type of its value.
 *
 * <pre>{@code
 * Optional<Double> temperature = spec.get(Parameter.TEMPERATURE);
 * }</pre>
 *
 * @param <T> {@code Integer}, {@code Double}, {@code Boolean} or {@code List<String>}
 */
public final class Parameter<T> {
  private static final Map<String, Parameter<?>> BY_NAME = new LinkedHashMap<>();

  /** The size of the context window, in tokens. */
  public static final Parameter<Integer> NUM_CTX = define("num_ctx", Integer.class);

  /** How many tokens to look back for repetition; 0 turns it off and -1 means the whole context. */
  public static final Parameter<Integer> REPEAT_LAST_N = define("repeat_last_n", Integer.class);

  /** The random seed, for replies that can be repeated. */
  public static final Parameter<Integer> SEED = define("seed", Integer.class);

  /** The most tokens in a reply; -1 means no limit. */
  public static final Parameter<Integer> NUM_PREDICT = define("num_predict", Integer.class);

  /** How many of the likeliest tokens to sample from. */
  public static final Parameter<Integer> TOP_K = define("top_k", Integer.class);

  /** How many tokens at the start to keep when the context overflows. */
  public static final Parameter<Integer> NUM_KEEP = define("num_keep", Integer.class);

  /** How many prompt tokens to process at once. */
  public static final Parameter<Integer> NUM_BATCH = define("num_batch", Integer.class);

  /** How many layers to put on the GPU. */
  public static final Parameter<Integer> NUM_GPU = define("num_gpu", Integer.class);

  /** The index of the main GPU. */
  public static final Parameter<Integer> MAIN_GPU = define("main_gpu", Integer.class);

  /** How many CPU threads to use. */
  public static final Parameter<Integer> NUM_THREAD = define("num_thread", Integer.class);

  /** How many tokens a draft model proposes at a time. */
  public static final Parameter<Integer> DRAFT_NUM_PREDICT =
      define("draft_num_predict", Integer.class);

  /** How random the sampling is; 0 always takes the likeliest token. */
  public static final Parameter<Double> TEMPERATURE = define("temperature", Double.class);

  /** How hard to penalise repetition; 1 is not at all. */
  public static final Parameter<Double> REPEAT_PENALTY = define("repeat_penalty", Double.class);

  /** The share of probability, from 0 to 1, that sampling draws from. */
  public static final Parameter<Double> TOP_P = define("top_p", Double.class);

  /** The least probability of a token, from 0 to 1, relative to the likeliest. */
  public static final Parameter<Double> MIN_P = define("min_p", Double.class);

  /** The threshold of locally typical sampling; 1 turns it off. */
  public static final Parameter<Double> TYPICAL_P = define("typical_p", Double.class);

  /** The penalty for a token that has appeared at all. */
  public static final Parameter<Double> PRESENCE_PENALTY = define("presence_penalty", Double.class);

  /** The penalty for each earlier appearance of a token. */
  public static final Parameter<Double> FREQUENCY_PENALTY =
      define("frequency_penalty", Double.class);

  /** Whether to map the weights into memory. */
  public static final Parameter<Boolean> USE_MMAP = define("use_mmap", Boolean.class);

  /** Texts that end a reply. */
  public static final Parameter<List<String>> STOP = define("stop", List.class);

  private final String name;
  private final Class<? super T> type;

  private Parameter(String name, Class<? super T> type) {
    this.name = name;
    this.type = type;
  }

  private static <T> Parameter<T> define(String name, Class<? super T> type) {
    Parameter<T> parameter = new Parameter<>(name, type);
    BY_NAME.put(name, parameter);
    return parameter;
  }

  /** Returns every parameter. */
  public static List<Parameter<?>> values() {
    return List.copyOf(BY_NAME.values());
  }

  /** Returns the parameter that Ollama calls by exactly this name. */
  public static Optional<Parameter<?>> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  /** Returns Ollama's name for it, such as {@code num_ctx}. */
  public String name() {
    return name;
  }

  /** Returns the class of its value. */
  public Class<? super T> type() {
    return type;
  }

  @Override
  public String toString() {
    return name;
  }
}
