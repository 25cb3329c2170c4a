package dev.modelfile.springboot;

import dev.modelfile.ollama.OllamaClient;
import java.net.URI;
import org.springframework.ai.model.ollama.autoconfigure.OllamaConnectionDetails;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/**
 * Makes each generated model a bean, with {@code modelfile.models.NAME.*} laid over its values. One
 * that has a name is put on the server at start-up, and has a {@code ChatClient} under that
 * qualifier. The app's own beans win.
 */
@AutoConfiguration
@Import({ModelRegistrar.class, Actuator.class})
public final class ModelfileAutoConfiguration {
  ModelfileAutoConfiguration() {}

  @Bean(ModelRegistrar.MODELS)
  static Models models(ConfigurableListableBeanFactory beans, Environment environment) {
    return new Models(GeneratedModel.findAll(beans.getBeanClassLoader()), beans, environment);
  }

  @Bean(ModelRegistrar.STARTUP)
  @Lazy(false)
  static Startup startup(Models models, BeanFactory beans, Environment environment) {
    return new Startup(models, beans, environment);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(OllamaConnectionDetails.class)
  static final class Client {
    /** Docker Compose and Testcontainers give their own connection details. */
    @Bean
    @Lazy
    @ConditionalOnMissingBean
    OllamaClient modelfileOllamaClient(OllamaConnectionDetails connection) {
      return OllamaClient.of(URI.create(connection.getBaseUrl()));
    }
  }
}
