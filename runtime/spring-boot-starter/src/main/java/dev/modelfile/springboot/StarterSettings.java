package dev.modelfile.springboot;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelfile.ollama.Overflow;
import dev.modelfile.ollama.RequestSystem;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.env.Environment;

/**
 * The properties under {@code modelfile}, apart from the values of models. They are read on demand
 * and are no bean of properties, so that Actuator's configprops cannot show the authorization.
 */
record StarterSettings(Environment environment) {
  static final String AUTHORIZATION = "modelfile.authorization";

  /** What start-up does on the server. */
  enum Deploy {
    CREATE,
    VERIFY,
    OFF
  }

  /** Which of a model's names are on the server. Chats use the pinned one, if there is one. */
  enum Names {
    BOTH,
    PINNED,
    PLAIN
  }

  Deploy deploy() {
    return get(
        "modelfile.deploy",
        Deploy.class,
        get("modelfile.ensure", Boolean.class, true) ? Deploy.CREATE : Deploy.OFF);
  }

  Names names() {
    return get("modelfile.names", Names.class, Names.BOTH);
  }

  Duration waitForServer() {
    String written = get("modelfile.wait", String.class, "0");
    try {
      return DurationStyle.detectAndParse(written.strip(), ChronoUnit.SECONDS);
    } catch (IllegalArgumentException e) {
      throw new StartupFailure(
          "modelfile.wait cannot be " + Characters.quoted(written) + ".",
          "Write a time such as 60s or 2m.",
          e);
    }
  }

  Overflow overflow() {
    return get("modelfile.overflow", Overflow.class, Overflow.WARN);
  }

  RequestSystem requestSystem() {
    return get("modelfile.request-system", RequestSystem.class, RequestSystem.REPLACE);
  }

  /** Returns the header's value, or empty text. */
  String authorization() {
    return get(AUTHORIZATION, String.class, "").strip();
  }

  private <T> T get(String name, Class<T> type, T usual) {
    String text =
        requireNonNullElse(Binder.get(environment).bind(name, String.class).orElse(null), "");
    return text.isBlank() ? usual : convert(name, text, type);
  }

  static <T> T convert(String name, String text, Class<T> type) {
    // YAML reads a bare off as false.
    String meant = type == Deploy.class && text.equals("false") ? "off" : text.strip();
    try {
      return requireNonNull(ApplicationConversionService.getSharedInstance().convert(meant, type));
    } catch (ConversionException e) {
      String choices = type.isEnum() ? Arrays.toString(type.getEnumConstants()) : "[true, false]";
      throw new StartupFailure(
          name + " cannot be " + Characters.quoted(text) + ".",
          "Write one of " + choices.toLowerCase(Locale.ROOT) + ".",
          e);
    }
  }
}
