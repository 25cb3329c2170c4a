package dev.modelfile.springboot;

import dev.modelfile.ollama.ChatRules;
import dev.modelfile.ollama.Difference;
import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Puts one model on the server, or only looks for it, and finds the name that its chats go to. */
record Rollout(
    OllamaClient ollama, StarterSettings settings, Function<ModelSpec, ChatRules> rulesFor) {
  private static final Log LOG = LogFactory.getLog(Rollout.class);

  /** Returns the rules for the name that answers. */
  ChatRules run(ModelSpec spec) {
    ChatRules plain = rulesFor.apply(spec);
    return settings.deploy() == StarterSettings.Deploy.CREATE ? create(plain) : verify(plain);
  }

  private ChatRules create(ChatRules plain) {
    OllamaClient pinning = ollama;
    if (settings.names() != StarterSettings.Names.PINNED) {
      ensurePlainName(plain.name(), plain.spec());
      // The same warnings would come twice.
      pinning = ollama.withWarningListener(warning -> {});
    }
    return settings.names() == StarterSettings.Names.PLAIN
        ? underPlainName(plain)
        : announced(plain, plain.pinnedOn(pinning));
  }

  private void ensurePlainName(String name, ModelSpec spec) {
    List<Difference> before = ollama.diff(name, spec);
    String what = "is up to date at " + ollama.uri();
    if (ollama.ensure(name, spec)) {
      boolean isNew = before.isEmpty() || before.get(0).name().equals("model");
      what =
          isNew
              ? "was created at " + ollama.uri()
              : "was replaced at "
                  + ollama.uri()
                  + ", for every client that uses that name:"
                  + linesOf(before);
    }
    LOG.info("The model '" + name + "' " + what);
  }

  private ChatRules verify(ChatRules plain) {
    StarterSettings.Names names = settings.names();
    ChatRules pinned =
        names == StarterSettings.Names.PLAIN ? null : plain.foundOn(ollama).orElse(null);
    if (pinned != null) {
      return announced(plain, pinned);
    }
    List<Difference> differences = ollama.diff(plain.name(), plain.spec());
    if (differences.isEmpty() && names != StarterSettings.Names.PINNED) {
      if (names == StarterSettings.Names.BOTH) {
        LOG.warn(
            "The server lacks the pinned name of '"
                + plain.name()
                + "', so chats use the plain one, which a later deployment may replace.");
      }
      return underPlainName(plain);
    }
    throw new StartupFailure(
        "The server at "
            + ollama.uri()
            + " lacks this app's model '"
            + plain.name()
            + "'"
            + (names == StarterSettings.Names.PLAIN ? "." : " under its pinned name.")
            + (differences.isEmpty() ? "" : " The plain name differs:" + linesOf(differences)),
        "Run 'modelfile create "
            + plain.name()
            + (names == StarterSettings.Names.PLAIN ? "" : " --pin")
            + "' on a Modelfile with these values, or set modelfile.deploy=create.",
        null);
  }

  /** With no lock, only the server knows an inherited SYSTEM, which the rules must not lose. */
  private ChatRules underPlainName(ChatRules plain) {
    ModelSpec spec = plain.spec();
    Optional<String> inherited =
        Specs.effectiveOf(spec).system().isEmpty()
            ? ollama.show(plain.name()).flatMap(ModelSpec::system)
            : Optional.empty();
    return rulesFor
        .apply(inherited.isPresent() ? spec.toBuilder().system(inherited.get()).build() : spec)
        .on(ollama);
  }

  private ChatRules announced(ChatRules plain, ChatRules pinned) {
    LOG.info("Chats with '" + plain.name() + "' go to '" + pinned.name() + "'");
    return pinned;
  }

  private static String linesOf(List<Difference> differences) {
    return differences.stream()
        .map(difference -> "\n    " + difference)
        .collect(Collectors.joining());
  }
}
