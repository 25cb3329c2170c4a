package dev.modelfile.springboot;

import dev.modelfile.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.PlaceholdersResolver;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;

/**
 * Finds the model and the value that each {@code modelfile.models.NAME.KEY} is for. Spring's binder
 * cannot: in {@code MODELFILE_MODELS_CODE_REVIEW_NUM_CTX}, only the names of the models say where
 * NAME ends.
 */
final class ModelProperties {
  private static final ConfigurationPropertyName PREFIX =
      ConfigurationPropertyName.of("modelfile.models");

  private ModelProperties() {}

  static Map<GeneratedModel, Overrides> read(Environment environment, List<GeneratedModel> models) {
    Map<GeneratedModel, Overrides> overrides = new HashMap<>();
    PlaceholdersResolver placeholders = new PropertySourcesPlaceholdersResolver(environment);
    for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
      if (source instanceof IterableConfigurationPropertySource names) {
        for (ConfigurationPropertyName name : names.filter(PREFIX::isAncestorOf)) {
          ConfigurationProperty property = source.getConfigurationProperty(name);
          if (property != null) {
            Target target = targetOf(name, models);
            String text = String.valueOf(placeholders.resolvePlaceholders(property.getValue()));
            overrides
                .computeIfAbsent(target.model, unused -> new Overrides())
                .add(target.key, target.index, property, text, source);
          }
        }
      }
    }
    return overrides;
  }

  /**
   * A model and one of its values.
   *
   * @param index empty, or the place in a list, such as {@code _0} or {@code _0_role}
   */
  private record Target(GeneratedModel model, String key, String index) {}

  private static Target targetOf(ConfigurationPropertyName name, List<GeneratedModel> models) {
    int start = PREFIX.getNumberOfElements();
    int end = name.getNumberOfElements();

    // The longest NAME wins, so that support-eu is not taken for support.
    for (int split = end - 1; split > start; split--) {
      String written = join(name, start, split, "");
      List<GeneratedModel> matches =
          models.stream().filter(model -> isSame(model.key(), written)).toList();
      if (!matches.isEmpty() && !name.isNumericIndex(split)) {
        int keyEnd = split + 1;
        while (keyEnd < end && !name.isNumericIndex(keyEnd)) {
          keyEnd++;
        }
        String index = keyEnd == end ? "" : "_" + join(name, keyEnd, end, "_");
        return new Target(onlyOne(matches, name), keyOf(join(name, split, keyEnd, "_")), index);
      }
    }
    List<String> keys = models.stream().map(GeneratedModel::key).toList();
    throw new StartupFailure(
        "The property " + name + " is for no value of any model.",
        keys.isEmpty()
            ? "The app has no generated model. Add the Modelfile processor to its build, and write"
                + " @Modelfile."
            : "Write "
                + PREFIX
                + ".NAME.KEY, where NAME is one of: "
                + String.join(", ", keys)
                + ".",
        null);
  }

  private static GeneratedModel onlyOne(
      List<GeneratedModel> matches, ConfigurationPropertyName name) {
    List<GeneratedModel> named = matches.stream().filter(model -> model.name() != null).toList();
    List<GeneratedModel> best = named.isEmpty() ? matches : named;
    if (best.size() > 1) {
      throw new StartupFailure(
          "The property "
              + name
              + " fits both "
              + best.get(0).type().getName()
              + " and "
              + best.get(1).type().getName()
              + ".",
          "Give them names that differ in a letter or digit, with @Modelfile(name = ...).",
          null);
    }
    return best.get(0);
  }

  /** An unknown key stays as it is, for the usual checks to report. */
  private static String keyOf(String written) {
    return Stream.concat(
            Stream.of(Overrides.REQUEST_SYSTEM), Parameter.values().stream().map(Parameter::name))
        .filter(known -> isSame(known, written))
        .findFirst()
        .orElse(written.replace('-', '_').toLowerCase(Locale.ROOT));
  }

  private static String join(ConfigurationPropertyName name, int from, int to, String separator) {
    return IntStream.range(from, to)
        .mapToObj(i -> name.getElement(i, Form.ORIGINAL))
        .collect(Collectors.joining(separator));
  }

  /** Compares as Spring's relaxed binding does, by letters and digits alone. */
  private static boolean isSame(String one, String other) {
    return one.replaceAll("\\P{Alnum}", "").equalsIgnoreCase(other.replaceAll("\\P{Alnum}", ""));
  }
}
