package dev.modelfile.springboot;

import dev.modelfile.Diagnostic;
import dev.modelfile.Severity;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileException;
import dev.modelfile.runtime.Report;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.util.StringUtils;

/** The properties of one model. */
final class Overrides {
  static final String OVERFLOW = "overflow";
  static final String REQUEST_SYSTEM = "request_system";
  private static final Set<String> FOR_ALL_MODELS =
      Set.of("deploy", "ensure", "names", "wait", "authorization");
  private static final Log LOG = LogFactory.getLog(Overrides.class);

  private static final Set<String> LISTS = Set.of("stop", "capability", "messages");

  private final Map<String, ConfigurationPropertySource> sources = new HashMap<>();

  /** These two are by key and index, which is also a diagnostic's source. */
  private final Map<String, Object> values = new LinkedHashMap<>();

  private final Map<String, ConfigurationProperty> properties = new LinkedHashMap<>();

  /** The chat rules among them, which are no values of the model. */
  private final Map<String, Map.Entry<ConfigurationProperty, String>> rules = new HashMap<>();

  /** Adds a property. The first source to set a key wins, for a whole list too. */
  void add(
      String key,
      String index,
      ConfigurationProperty property,
      String text,
      ConfigurationPropertySource source) {
    if (key.equals(OVERFLOW) || key.equals(REQUEST_SYSTEM)) {
      rules.putIfAbsent(key, Map.entry(property, text));
    } else if (sources.computeIfAbsent(key, unused -> source).equals(source)) {
      // As everywhere in Spring, a list may also be written with commas.
      boolean isWholeList = index.isEmpty() && LISTS.contains(key);
      values.put(key + index, isWholeList ? StringUtils.tokenizeToStringArray(text, ",") : text);
      properties.put(key + index, property);
    }
  }

  /** Returns a chat rule, if it is set for this model. */
  <T> Optional<T> rule(String key, Class<T> type) {
    return Optional.ofNullable(rules.get(key))
        .map(
            rule ->
                StarterSettings.convert(rule.getKey().getName().toString(), rule.getValue(), type));
  }

  /** Returns the compiled model with these values, if they pass the usual checks. */
  Object applyTo(GeneratedModel model) {
    if (values.isEmpty()) {
      return model.compiled();
    }
    try {
      ModelSpec compiled = model.specOf(model.compiled()).orElseThrow();
      ModelSpec.Builder changed = compiled.toBuilder().override(values);
      Report report = changed.check();
      // With no spec there are errors, which build() throws.
      Object result = model.of(report.spec().orElseGet(changed::build));
      warnOfWhatIsNew(report, compiled);
      return result;
    } catch (ModelfileException e) {
      throw new StartupFailure(
          e.diagnostics().stream().map(this::describe).collect(Collectors.joining("\n\n")),
          "Correct the property, or remove it to keep the value of the Modelfile.",
          e);
    }
  }

  /** The compiler has shown the Modelfile's own warnings. */
  private void warnOfWhatIsNew(Report report, ModelSpec compiled) {
    List<String> known =
        compiled.toBuilder().check().diagnostics().stream().map(Diagnostic::message).toList();
    for (Diagnostic diagnostic : report.diagnostics()) {
      if (diagnostic.severity() == Severity.WARNING && !known.contains(diagnostic.message())) {
        LOG.warn(describe(diagnostic));
      }
    }
  }

  /**
   * Names the property at fault and where it was set, or all of them if a line of the file suffers.
   */
  private String describe(Diagnostic diagnostic) {
    ConfigurationProperty atFault = properties.get(diagnostic.source());
    StringBuilder text = new StringBuilder(explain(diagnostic));
    for (ConfigurationProperty property :
        atFault == null ? properties.values() : List.of(atFault)) {
      text.append("\n    Property: ").append(property.getName());
      text.append("\n    Origin: ").append(property.getOrigin());
    }
    return text.toString();
  }

  private static String explain(Diagnostic diagnostic) {
    String key = diagnostic.source();
    if (key.equals("name")) {
      return "a model's name cannot be changed by a property, since the app's code refers to it."
          + " Set it in @Modelfile(name = ...).";
    }
    return FOR_ALL_MODELS.contains(key)
        ? "this is one setting for all models. Write modelfile." + key + "."
        : diagnostic.message() + " [" + diagnostic.code() + "]. " + diagnostic.fix();
  }
}
