package dev.modelfile.springboot;

import dev.modelfile.Parameter;
import dev.modelfile.ollama.ChatRules;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.ollama.OllamaException;
import dev.modelfile.ollama.Overflow;
import dev.modelfile.ollama.RequestSystem;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileException;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.core.env.Environment;

/** Checks every model's properties, and then readies each model that has a name, a parent first. */
final class Startup implements InitializingBean {
  private static final Log LOG = LogFactory.getLog(Startup.class);
  private static final Duration PAUSE = Duration.ofMillis(500);
  private static final String WITHOUT_A_SERVER =
      " To start without a server, as in a test, set modelfile.ensure=false.";

  private final Models models;
  private final BeanFactory beans;
  private final StarterSettings settings;
  private final Map<String, ChatRules> rules = new LinkedHashMap<>();
  private final Map<String, LongAdder> overflows = new LinkedHashMap<>();

  Startup(Models models, BeanFactory beans, Environment environment) {
    this.models = models;
    this.beans = beans;
    this.settings = new StarterSettings(environment);
  }

  @Override
  public void afterPropertiesSet() {
    models.checkProperties();
    Map<GeneratedModel, ModelSpec> specs = new LinkedHashMap<>();
    for (GeneratedModel model : models.all()) {
      specs.put(model, models.specOf(model));
      // A bad rule stops start-up before anything is sent.
      rulesFor(model, specs.get(model));
    }
    Instant deadline = Instant.now().plus(settings.waitForServer());
    for (GeneratedModel model : models.named().values()) {
      ready(model, specs, deadline);
    }
  }

  private ChatRules rulesFor(GeneratedModel model, ModelSpec spec) {
    Overrides own = models.propertiesOf(model);
    return ChatRules.of(model.key(), spec)
        .withOverflow(own.rule(Overrides.OVERFLOW, Overflow.class).orElse(settings.overflow()))
        .withRequestSystem(
            own.rule(Overrides.REQUEST_SYSTEM, RequestSystem.class)
                .orElse(settings.requestSystem()));
  }

  private void ready(
      GeneratedModel model, Map<GeneratedModel, ModelSpec> pending, Instant deadline) {
    ModelSpec spec = pending.remove(model);
    if (spec == null) {
      return;
    }
    // A base that is one of the app's own must come first, or the server would try to pull it.
    for (GeneratedModel parent : models.named().values()) {
      if (ModelNames.areSame(parent.key(), spec.from())) {
        ready(parent, pending, deadline);
        ChatRules ofParent = rules.get(parent.key());
        spec = ofParent == null ? spec : Specs.withParent(spec, ofParent.spec());
      }
    }
    LongAdder count = overflows.computeIfAbsent(model.key(), name -> new LongAdder());
    Function<ModelSpec, ChatRules> rulesFor =
        given -> rulesFor(model, given).withOverflowListener(count::increment);
    if (settings.deploy() == StarterSettings.Deploy.OFF
        && settings.names() != StarterSettings.Names.PINNED) {
      warnOfWhatCannotReach(model, spec);
      rules.put(
          model.key(), clientIfAny().map(rulesFor.apply(spec)::on).orElse(rulesFor.apply(spec)));
    } else {
      rules.put(
          model.key(),
          rollOut(model.key(), new Rollout(client(), settings, rulesFor), spec, deadline));
    }
  }

  private static void warnOfWhatCannotReach(GeneratedModel model, ModelSpec spec) {
    Map<String, Object> compiled = model.specOf(model.compiled()).orElseThrow().toMap();
    Set<String> changed = new TreeSet<>(compiled.keySet());
    changed.addAll(spec.toMap().keySet());
    changed.removeIf(key -> Objects.equals(compiled.get(key), spec.toMap().get(key)));
    changed.removeAll(List.of("license", "requires"));
    changed.removeIf(
        key ->
            spec.parameters().containsKey(key)
                && Parameter.named(key)
                    .filter(known -> !known.equals(Parameter.DRAFT_NUM_PREDICT))
                    .isPresent());
    if (!changed.isEmpty()) {
      LOG.warn(
          "The bean of '"
              + model.key()
              + "' has a new "
              + String.join(" and ", changed)
              + ", which a chat request cannot carry. Deployment is off, so the server's model"
              + " stays as it is. Set modelfile.deploy to create, or to verify.");
    }
  }

  private static ChatRules rollOut(String name, Rollout rollout, ModelSpec spec, Instant deadline) {
    for (boolean hasWaited = false; ; hasWaited = true) {
      try {
        return rollout.run(spec);
      } catch (OllamaException e) {
        if (!isDown(e)
            || !Instant.now().isBefore(deadline)
            || Thread.currentThread().isInterrupted()) {
          throw failure(name, adviceFor(e), e);
        } else if (!hasWaited) {
          LOG.info("Waiting for Ollama: " + e.getMessage());
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      } catch (ModelfileException | UncheckedIOException e) {
        throw failure(name, "Correct the Modelfile.", e);
      }
    }
  }

  /** A proxy answers for a server that has not started. */
  private static boolean isDown(OllamaException failure) {
    return failure.getCause() instanceof SocketException
        || failure.getCause() instanceof SocketTimeoutException
        || failure.getCause() instanceof UnknownHostException
        || List.of(502, 503, 504).contains(failure.status().orElse(0));
  }

  private static String adviceFor(OllamaException failure) {
    if (isDown(failure)) {
      return "Start Ollama, or set spring.ai.ollama.base-url to its address. If it starts with the"
          + " app, set modelfile.wait=60s.";
    }
    return List.of(401, 403).contains(failure.status().orElse(0))
        ? "Set "
            + StarterSettings.AUTHORIZATION
            + " to what the server wants, such as Bearer and a token."
        : "Correct the Modelfile, or check that spring.ai.ollama.base-url is the server that you"
            + " mean.";
  }

  private static StartupFailure failure(String name, String advice, RuntimeException cause) {
    return new StartupFailure(
        "The model '" + name + "' could not be put on the server: " + cause.getMessage(),
        advice + WITHOUT_A_SERVER,
        cause);
  }

  private OllamaClient client() {
    return withAuthorization(beans.getBeanProvider(OllamaClient.class).getIfAvailable())
        .orElseThrow(
            () ->
                new StartupFailure(
                    "A model has a name, but the app has no connection to Ollama.",
                    "Add org.springframework.ai:spring-ai-starter-model-ollama, or define an"
                        + " OllamaClient bean."
                        + WITHOUT_A_SERVER,
                    null));
  }

  /** With deployment off, an app need not have a connection at all. */
  Optional<OllamaClient> clientIfAny() {
    try {
      return withAuthorization(beans.getBeanProvider(OllamaClient.class).getIfAvailable());
    } catch (BeansException noConnection) {
      return Optional.empty();
    }
  }

  private Optional<OllamaClient> withAuthorization(@Nullable OllamaClient client) {
    String header = settings.authorization();
    return Optional.ofNullable(
        client == null || header.isEmpty() ? client : client.withAuthorization(header));
  }

  StarterSettings settings() {
    return settings;
  }

  /** Returns the rules of each model that has a name, by that name. */
  Map<String, ChatRules> rules() {
    return rules;
  }

  /** Returns how many requests have been too long, by the model's name. */
  Map<String, LongAdder> overflows() {
    return overflows;
  }
}
