package dev.modelfile.springboot;

import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.ModelSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A class that the processor generated.
 *
 * @param contract the interface that it was generated for, or else the class again
 * @param name its name on the server, if it has one
 */
record GeneratedModel(Class<?> type, Class<?> contract, @Nullable String name) {
  private static final String INDEX = "classpath*:META-INF/modelfiles/*.properties";

  /** Reads the entry that the processor wrote beside each class. */
  static List<GeneratedModel> findAll(@Nullable ClassLoader loader) {
    SortedMap<String, GeneratedModel> models = new TreeMap<>();
    try {
      for (Resource resource :
          new PathMatchingResourcePatternResolver(loader).getResources(INDEX)) {
        Properties entry = PropertiesLoaderUtils.loadProperties(resource);
        String type = entry.getProperty("class", "");
        // An incremental build can leave the entry of a class that is gone.
        if (ClassUtils.isPresent(type, loader)) {
          models.putIfAbsent(
              type,
              new GeneratedModel(
                  ClassUtils.resolveClassName(type, loader),
                  ClassUtils.resolveClassName(entry.getProperty("interface", type), loader),
                  entry.getProperty("name")));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + INDEX, e);
    }
    return List.copyOf(models.values());
  }

  /**
   * Returns its NAME in properties: its name, or else {@code code-review} for CodeReviewModelfile.
   */
  String key() {
    return name != null
        ? name
        : type.getSimpleName()
            .replaceFirst("(?<=.)Modelfile$", "")
            .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
            .toLowerCase(Locale.ROOT);
  }

  /** A class's full name cannot clash with a bean of the app's. */
  String beanName() {
    return type.getName();
  }

  /** Returns the instance with the values that were compiled. */
  Object compiled() {
    return requireNonNull(call(ClassUtils.getMethod(type, "get"), null));
  }

  /** Returns an instance with a spec's values. */
  Object of(ModelSpec spec) {
    return requireNonNull(call(ClassUtils.getMethod(type, "of", ModelSpec.class), null, spec));
  }

  /** Returns a bean's spec, unless it is a mock or another class with the same interface. */
  Optional<ModelSpec> specOf(@Nullable Object bean) {
    return Optional.ofNullable(bean)
        .filter(type::isInstance)
        .map(instance -> (ModelSpec) call(ClassUtils.getMethod(type, "spec"), instance));
  }

  private static @Nullable Object call(
      Method method, @Nullable Object target, Object... arguments) {
    ReflectionUtils.makeAccessible(method);
    return ReflectionUtils.invokeMethod(method, target, arguments);
  }
}
