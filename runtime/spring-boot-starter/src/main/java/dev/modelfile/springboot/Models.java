package dev.modelfile.springboot;

import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/** The app's generated models, and the one spec of each that the bean, server and client share. */
final class Models {
  private final List<GeneratedModel> all;
  private final Map<String, GeneratedModel> named = new LinkedHashMap<>();
  private final BeanFactory beans;

  /** Read late, since a test may add properties after the beans are defined. */
  private final SingletonSupplier<Map<GeneratedModel, Overrides>> overrides;

  Models(List<GeneratedModel> all, BeanFactory beans, Environment environment) {
    this.all = all;
    this.beans = beans;
    this.overrides = SingletonSupplier.of(() -> ModelProperties.read(environment, all));
    Map<String, GeneratedModel> onServer = new HashMap<>();
    for (GeneratedModel model : all) {
      String name = model.name();
      if (name != null) {
        named.put(name, model);
        GeneratedModel other = onServer.put(ModelNames.key(name), model);
        if (other != null) {
          throw new StartupFailure(
              other.type().getName()
                  + " and "
                  + model.type().getName()
                  + " both have the name '"
                  + name
                  + "', so one would replace the other on the server.",
              "Change the name in one @Modelfile.",
              null);
        }
      }
    }
  }

  List<GeneratedModel> all() {
    return all;
  }

  Map<String, GeneratedModel> named() {
    return named;
  }

  /** Fails if a property is for no model. */
  void checkProperties() {
    overrides.obtain();
  }

  Overrides propertiesOf(GeneratedModel model) {
    return overrides.obtain().getOrDefault(model, new Overrides());
  }

  /** Makes a model's bean: the model as it was compiled, with its properties laid over it. */
  <T> T create(Class<T> type) {
    GeneratedModel model =
        all.stream().filter(each -> each.type().equals(type)).findFirst().orElseThrow();
    return type.cast(propertiesOf(model).applyTo(model));
  }

  /** Returns the spec of the model's bean, whether that is ours or the app's own. */
  ModelSpec specOf(GeneratedModel model) {
    Object bean =
        beans.containsBean(model.beanName())
            ? beans.getBean(model.beanName())
            : beans.getBeanProvider(model.contract()).getIfUnique();
    return model.specOf(bean).or(() -> model.specOf(create(model.type()))).orElseThrow();
  }
}
