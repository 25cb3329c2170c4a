package dev.modelfile.springboot;

import static java.util.Objects.requireNonNull;

import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.ollama.OllamaException;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileException;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** Checks every model's properties, and then puts each model that has a name on the server. */
final class Startup implements InitializingBean {
  private static final Log LOG = LogFactory.getLog(Startup.class);
  private static final String WITHOUT_A_SERVER =
      " To start without a server, as in a test, set modelfile.ensure=false.";

  private final Models models;
  private final BeanFactory beans;
  private final Environment environment;
  private final Map<String, ModelSpec> pending = new LinkedHashMap<>();

  Startup(Models models, BeanFactory beans, Environment environment) {
    this.models = models;
    this.beans = beans;
    this.environment = environment;
  }

  @Override
  public void afterPropertiesSet() {
    models.checkProperties();
    for (GeneratedModel model : models.all()) {
      ModelSpec spec = models.specOf(model);
      if (model.name() != null) {
        pending.put(model.name(), spec);
      }
    }
    if (Boolean.TRUE.equals(
        Binder.get(environment).bind("modelfile.ensure", Boolean.class).orElse(true))) {
      while (!pending.isEmpty()) {
        ensure(pending.keySet().iterator().next());
      }
    }
  }

  private void ensure(String name) {
    ModelSpec spec = requireNonNull(pending.remove(name));
    // A base that is one of the app's own must come first, or the server would try to pull it.
    pending.keySet().stream()
        .filter(other -> ModelNames.areSame(other, spec.from()))
        .findFirst()
        .ifPresent(this::ensure);
    OllamaClient ollama = client();
    try {
      boolean created = ollama.ensure(name, spec);
      LOG.info(
          "The model '"
              + name
              + "' "
              + (created ? "was created" : "is up to date")
              + " at "
              + ollama.uri());
    } catch (OllamaException | ModelfileException | UncheckedIOException e) {
      boolean isUnreachable =
          e.getCause() instanceof SocketException || e.getCause() instanceof SocketTimeoutException;
      throw new StartupFailure(
          "The model '" + name + "' could not be put on the server: " + e.getMessage(),
          (isUnreachable
                  ? "Start Ollama, or set spring.ai.ollama.base-url to its address."
                  : "Correct the Modelfile, or check that spring.ai.ollama.base-url is the server"
                      + " that you mean.")
              + WITHOUT_A_SERVER,
          e);
    }
  }

  private OllamaClient client() {
    OllamaClient client = beans.getBeanProvider(OllamaClient.class).getIfAvailable();
    if (client == null) {
      throw new StartupFailure(
          "A model has a name, but the app has no connection to Ollama.",
          "Add org.springframework.ai:spring-ai-starter-model-ollama, or define an OllamaClient"
              + " bean."
              + WITHOUT_A_SERVER,
          null);
    }
    return client;
  }
}
