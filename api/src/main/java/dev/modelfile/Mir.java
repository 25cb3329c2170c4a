package dev.modelfile;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Machine Intelligence Resource identifier, which names a model from broad to narrow: {@code
 * mir:domain.architecture.series:compatibility}.
 *
 * <pre>{@code
 * Mir adapter = Mir.parse("mir:model.lora.hyper:flux-1");
 * Mir base = Mir.of(Mir.Domain.MODEL, "dit", "flux-1");
 * adapter.isCompatibleWith(base);                     // true
 * Mir.seriesOf("meta-llama/Llama-3.2-1B-Instruct");   // "llama-3"
 * }</pre>
 */
public final class Mir implements Comparable<Mir> {
  private static final String SCHEME = "mir:";
  private static final String ANY = "*";
  private static final Pattern ARCHITECTURE = Pattern.compile("[a-z0-9][a-z0-9-]*");
  private static final Pattern LABEL = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");

  private final Domain domain;
  private final String architecture;
  private final String series;
  private final @Nullable String compatibility;

  private Mir(Domain domain, String architecture, String series, @Nullable String compatibility) {
    this.domain = requireNonNull(domain, "domain");
    this.architecture =
        valid("architecture", architecture, ARCHITECTURE, "lower-case letters, digits and hyphens");
    this.series = label("series", series);
    this.compatibility =
        compatibility == null || compatibility.equals(ANY)
            ? compatibility
            : label("compatibility", compatibility);
  }

  /**
   * Reads an identifier.
   *
   * @throws IllegalArgumentException naming the part at fault
   */
  public static Mir parse(String text) {
    if (!text.startsWith(SCHEME)) {
      throw new IllegalArgumentException("the prefix 'mir:' is missing from '" + text + "'");
    }
    String[] halves = text.substring(SCHEME.length()).split(":", 2);
    String[] parts = halves[0].split("\\.", 3);
    Domain domain = domain(parts[0]);
    if (parts.length < 3) {
      String missing = parts.length == 1 ? "architecture and series are" : "series is";
      throw new IllegalArgumentException("the " + missing + " missing from '" + text + "'");
    }
    return new Mir(domain, parts[1], parts[2], halves.length == 2 ? halves[1] : null);
  }

  /**
   * Builds an identifier with no compatibility.
   *
   * @param architecture an {@link Architecture#id()}, or any other lower-case word
   * @throws IllegalArgumentException naming the part at fault
   */
  public static Mir of(Domain domain, String architecture, String series) {
    return new Mir(domain, architecture, series, null);
  }

  /**
   * Derives a series from a model's name or path, by dropping its owner, tag, size, variant and
   * minor version.
   *
   * @throws IllegalArgumentException if no letter or digit is left
   */
  public static String seriesOf(String modelName) {
    return MirSeries.of(modelName);
  }

  /** Returns a copy with a compatibility: another series, or {@code *}. */
  public Mir withCompatibility(String compatibility) {
    return new Mir(domain, architecture, series, requireNonNull(compatibility, "compatibility"));
  }

  /** Returns the broadest part. */
  public Domain domain() {
    return domain;
  }

  /** Returns the architecture as written. */
  public String architecture() {
    return architecture;
  }

  /** Returns the architecture, if it is one that MIR names. */
  public Optional<Architecture> namedArchitecture() {
    return Stream.of(Architecture.values())
        .filter(named -> named.id().equals(architecture))
        .findFirst();
  }

  /** Returns the model family. */
  public String series() {
    return series;
  }

  /** Returns the series or variant that this works with, or {@code *} for any variant. */
  public Optional<String> compatibility() {
    return Optional.ofNullable(compatibility);
  }

  /**
   * Returns whether the two go together: one's compatibility names the other's series, both name
   * the same compatibility, or they share a series and one has {@code *} or no compatibility.
   */
  public boolean isCompatibleWith(Mir other) {
    if (series.equals(other.compatibility) || other.series.equals(compatibility)) {
      return true;
    }
    boolean bothNarrowed = isNarrowed() && other.isNarrowed();
    return bothNarrowed
        ? Objects.equals(compatibility, other.compatibility)
        : series.equals(other.series);
  }

  private boolean isNarrowed() {
    return compatibility != null && !compatibility.equals(ANY);
  }

  /** Orders identifiers by their text. */
  @Override
  public int compareTo(Mir other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mir that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the text that {@link #parse} reads. */
  @Override
  public String toString() {
    return SCHEME
        + domain.id()
        + "."
        + architecture
        + "."
        + series
        + (compatibility == null ? "" : ":" + compatibility);
  }

  private static Domain domain(String id) {
    return Stream.of(Domain.values())
        .filter(domain -> domain.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the domain '" + id + "' is not dev, model, ops or info"));
  }

  private static String label(String part, String text) {
    return valid(part, text, LABEL, "letters, digits, hyphens, dots and underscores");
  }

  private static String valid(String part, String text, Pattern form, String allowed) {
    if (!form.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "the "
              + part
              + " '"
              + text
              + "' must be "
              + allowed
              + ", starting with a letter or digit");
    }
    return text;
  }

  /** What kind of thing an identifier names. */
  public enum Domain {
    /** Layers of one model that may still change. */
    DEV("unreleased work, or work under evaluation"),
    /** Layers of one model that are fixed. */
    MODEL("released weights"),
    /** Attributes that apply across models and may change. */
    OPS("optimisation and manipulation techniques"),
    /** Attributes that apply across models and are fixed. */
    INFO("metadata on layers and settings");

    private final String meaning;

    Domain(String meaning) {
      this.meaning = meaning;
    }

    /** Returns the name in an identifier, such as {@code model}. */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Returns what the domain holds. */
    public String meaning() {
      return meaning;
    }
  }

  /** The architectures that MIR names. An identifier may use others. */
  public enum Architecture {
    GRU("gated recurrent unit"),
    RBM("restricted Boltzmann machine"),
    TAE("tiny autoencoder"),
    VAE("variational autoencoder"),
    LSTM("long short-term memory"),
    RESNET("residual network"),
    CNN("convolutional neural network"),
    RCNN("region-based convolutional neural network"),
    RNN("recurrent neural network"),
    BRNN("bidirectional recurrent neural network"),
    GAN("generative adversarial network"),
    SSM("state-space model"),
    DETR("detection transformer"),
    VIT("vision transformer"),
    MOE("mixture of experts"),
    AET("autoencoding transformer"),
    STST("sequence-to-sequence transformer"),
    ART("autoregressive transformer"),
    LORA("low-rank adaptation"),
    CONTROLNET("ControlNet"),
    UNCLASSIFIED("not known");

    private final String meaning;

    Architecture(String meaning) {
      this.meaning = meaning;
    }

    /** Returns the name in an identifier, such as {@code lora}. */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Returns what the abbreviation stands for. */
    public String meaning() {
      return meaning;
    }
  }
}
