package dev.modelfile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

  /** {@code num_ctx}; see {@link #description()}. */
  public static final Parameter<Integer> NUM_CTX =
      define(
          "num_ctx",
          Integer.class,
          null,
          "The size of the context window, in tokens. The prompt and the reply must fit in it"
              + " together. If it is not set, the server chooses by its memory.");

  /** {@code repeat_last_n}; see {@link #description()}. */
  public static final Parameter<Integer> REPEAT_LAST_N =
      define(
          "repeat_last_n",
          Integer.class,
          64,
          "How many tokens to look back for repetition; 0 turns that off.");

  /** {@code seed}; see {@link #description()}. */
  public static final Parameter<Integer> SEED =
      define(
          "seed",
          Integer.class,
          -1,
          "The random seed. With a fixed one the same prompt gets the same reply; -1 picks a new"
              + " one each time.");

  /** {@code num_predict}; see {@link #description()}. */
  public static final Parameter<Integer> NUM_PREDICT =
      define("num_predict", Integer.class, -1, "The most tokens in a reply; -1 means no limit.");

  /** {@code top_k}; see {@link #description()}. */
  public static final Parameter<Integer> TOP_K =
      define(
          "top_k",
          Integer.class,
          40,
          "How many of the likeliest tokens to choose from. Fewer gives more predictable text.");

  /** {@code num_keep}; see {@link #description()}. */
  public static final Parameter<Integer> NUM_KEEP =
      define(
          "num_keep",
          Integer.class,
          4,
          "How many tokens at the start of the prompt to keep when the context overflows.");

  /** {@code num_batch}; see {@link #description()}. */
  public static final Parameter<Integer> NUM_BATCH =
      define(
          "num_batch",
          Integer.class,
          512,
          "How many prompt tokens to process at once. More is faster, and takes more memory.");

  /** {@code num_gpu}; see {@link #description()}. */
  public static final Parameter<Integer> NUM_GPU =
      define(
          "num_gpu",
          Integer.class,
          -1,
          "How many layers of the model to put on the GPU; 0 uses the CPU alone, and -1 as many as"
              + " fit.");

  /** {@code main_gpu}; see {@link #description()}. */
  public static final Parameter<Integer> MAIN_GPU =
      define(
          "main_gpu", Integer.class, null, "The index of the main GPU, on a machine with several.");

  /** {@code num_thread}; see {@link #description()}. */
  public static final Parameter<Integer> NUM_THREAD =
      define(
          "num_thread", Integer.class, 0, "How many CPU threads to use; 0 lets the server choose.");

  /** {@code draft_num_predict}; see {@link #description()}. */
  public static final Parameter<Integer> DRAFT_NUM_PREDICT =
      define(
          "draft_num_predict",
          Integer.class,
          null,
          "How many tokens the DRAFT model proposes at a time; 0 turns drafting off.");

  /** {@code temperature}; see {@link #description()}. */
  public static final Parameter<Double> TEMPERATURE =
      define(
          "temperature",
          Double.class,
          0.8,
          "How random the choice of each token is; 0 always takes the likeliest, and above 1 the"
              + " text grows erratic.");

  /** {@code repeat_penalty}; see {@link #description()}. */
  public static final Parameter<Double> REPEAT_PENALTY =
      define(
          "repeat_penalty",
          Double.class,
          null,
          "How hard to penalise tokens that appeared recently; 1 is not at all.");

  /** {@code top_p}; see {@link #description()}. */
  public static final Parameter<Double> TOP_P =
      define(
          "top_p",
          Double.class,
          0.9,
          "Chooses only among the likeliest tokens whose probabilities add up to this share, from 0"
              + " to 1.");

  /** {@code min_p}; see {@link #description()}. */
  public static final Parameter<Double> MIN_P =
      define(
          "min_p",
          Double.class,
          0.0,
          "Leaves out each token that is less likely than this share, from 0 to 1, of the likeliest"
              + " one.");

  /** {@code typical_p}; see {@link #description()}. */
  public static final Parameter<Double> TYPICAL_P =
      define(
          "typical_p",
          Double.class,
          1.0,
          "The threshold of locally typical sampling; 1 turns it off. From 0.34.1, Ollama refuses"
              + " it in a Modelfile.");

  /** {@code presence_penalty}; see {@link #description()}. */
  public static final Parameter<Double> PRESENCE_PENALTY =
      define(
          "presence_penalty",
          Double.class,
          0.0,
          "The penalty for a token that has appeared at all, which pushes towards new topics.");

  /** {@code frequency_penalty}; see {@link #description()}. */
  public static final Parameter<Double> FREQUENCY_PENALTY =
      define(
          "frequency_penalty",
          Double.class,
          0.0,
          "The penalty for each earlier appearance of a token, which pushes towards varied words.");

  /** {@code use_mmap}; see {@link #description()}. */
  public static final Parameter<Boolean> USE_MMAP =
      define(
          "use_mmap",
          Boolean.class,
          null,
          "Whether to map the weights into memory instead of reading them in. If it is not set, the"
              + " server chooses.");

  /** {@code stop}; see {@link #description()}. */
  public static final Parameter<List<String>> STOP =
      define(
          "stop",
          List.class,
          null,
          "Texts that end a reply, and are left out of it. A Modelfile's stops replace all of its"
              + " base's.");

  private final String name;
  private final Class<? super T> type;

  private final @Nullable T defaultValue;
  private final String description;

  private Parameter(
      String name, Class<? super T> type, @Nullable T defaultValue, String description) {
    this.name = name;
    this.type = type;
    this.defaultValue = defaultValue;
    this.description = description;
  }

  private static <T> Parameter<T> define(
      String name, Class<? super T> type, @Nullable T defaultValue, String description) {
    Parameter<T> parameter = new Parameter<>(name, type, defaultValue, description);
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

  /** Returns what it means, in a plain sentence or two. */
  public String description() {
    return description;
  }

  /**
   * Returns what Ollama uses when no Modelfile sets it, unless that depends on the machine or the
   * version.
   */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  @Override
  public String toString() {
    return name;
  }
}
