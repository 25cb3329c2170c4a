package dev.modelfile.springboot;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.concurrent.atomic.LongAdder;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** What the starter adds to Actuator, if the app has it. */
@Configuration(proxyBeanMethods = false)
final class Actuator {
  private static final String HEALTH_ENABLED = "management.health.modelfile.enabled";

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(HealthIndicator.class)
  @ConditionalOnProperty(name = HEALTH_ENABLED, matchIfMissing = true)
  static final class HealthOnBoot4 {
    @Bean
    HealthIndicator modelfileHealthIndicator(Startup startup) {
      return () -> {
        ModelHealth health = ModelHealth.of(startup);
        return Health.status(health.status()).withDetails(health.details()).build();
      };
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(org.springframework.boot.actuate.health.HealthIndicator.class)
  @ConditionalOnMissingClass("org.springframework.boot.health.contributor.HealthIndicator")
  @ConditionalOnProperty(name = HEALTH_ENABLED, matchIfMissing = true)
  static final class HealthOnBoot3 {
    @Bean
    org.springframework.boot.actuate.health.HealthIndicator modelfileHealthIndicator(
        Startup startup) {
      return () -> {
        ModelHealth health = ModelHealth.of(startup);
        return org.springframework.boot.actuate.health.Health.status(health.status())
            .withDetails(health.details())
            .build();
      };
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MeterBinder.class)
  static final class Metrics {
    @Bean
    MeterBinder modelfileOverflows(Startup startup) {
      return registry ->
          startup
              .overflows()
              .forEach(
                  (name, count) ->
                      FunctionCounter.builder("modelfile.overflows", count, LongAdder::doubleValue)
                          .description("Chat requests that did not fit the model's window")
                          .tag("model", name)
                          .register(registry));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(SanitizingFunction.class)
  static final class Secrets {
    /** Hides the token in any value, since it may also stand in a variable or the command line. */
    @Bean
    SanitizingFunction modelfileAuthorizationSanitizer(Environment environment) {
      String header = new StarterSettings(environment).authorization();
      String token = header.substring(header.indexOf(' ') + 1);
      return data ->
          !token.isEmpty() && String.valueOf(data.getValue()).contains(token)
              ? data.withSanitizedValue()
              : data;
    }
  }
}
