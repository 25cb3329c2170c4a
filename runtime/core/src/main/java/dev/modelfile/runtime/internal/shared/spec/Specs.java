package dev.modelfile.runtime.internal.shared.spec;

import static java.util.Objects.requireNonNull;

import dev.modelfile.Chat;
import dev.modelfile.Diagnostic;
import dev.modelfile.Message;
import dev.modelfile.PromptSource;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.check.CreatedCheck;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.model.Effective;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Parents;
import dev.modelfile.runtime.internal.shared.options.Target;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Opens a spec for our other modules. The public package hands over the means when it is first
 * used, so that no public method has to offer them.
 */
public final class Specs {
  /** What only the public package can do. */
  public interface Access {
    Model modelOf(ModelSpec spec);

    ModelSpec specOf(Model model);

    Options optionsOf(ModelfileReader reader);

    ModelfileReader readerWith(Options options);

    String render(ModelSpec spec, Chat chat, List<Message> conversation);
  }

  private static volatile @Nullable Access access;

  private Specs() {}

  public static void install(Access ofPublicPackage) {
    access = ofPublicPackage;
  }

  /** See {@link Model#formatted}. */
  public static String formatted(ModelSpec spec) {
    return access().modelOf(spec).formatted();
  }

  public static Effective effectiveOf(ModelSpec spec) {
    return access().modelOf(spec).effective();
  }

  /**
   * Renders a chat of which the server has kept only these messages, SYSTEM and examples included.
   */
  public static String render(ModelSpec spec, Chat chat, List<Message> conversation) {
    return access().render(spec, chat, conversation);
  }

  /** See {@link CreatedCheck#check}. */
  public static List<Diagnostic> checkCreated(
      ModelSpec spec, PromptSource source, Set<String> capabilities) {
    return CreatedCheck.check(access().modelOf(spec), source, capabilities);
  }

  /** Returns the project's own model that a spec's FROM names, if it names one. */
  public static Optional<ModelSpec> parentOf(ModelSpec spec) {
    return Optional.ofNullable(access().modelOf(spec).parent()).map(access()::specOf);
  }

  /** Returns a spec whose FROM stands for another spec. */
  public static ModelSpec withParent(ModelSpec spec, ModelSpec parent) {
    Model model = access().modelOf(spec);
    Parents only = new Parents.Only(spec.from(), access().modelOf(parent));
    return access().specOf(model.withOptions(model.options().withParents(only)));
  }

  /** Returns a spec whose FROM stands for a lock's entry. */
  public static ModelSpec onBase(ModelSpec spec, Base entry) {
    Model model = access().modelOf(spec);
    Target target = Target.UNKNOWN.withVersion(entry.seenOn().toString()).withBase(entry.facts());
    return access().specOf(model.withOptions(model.options().withTarget(target)));
  }

  /** Returns a spec with another FROM, which no lock or project need know. */
  public static ModelSpec madeFrom(String base, ModelSpec spec) {
    Model model = access().modelOf(spec);
    Options free = model.options().withTarget(Target.UNKNOWN).withParents(null);
    return access().specOf(model.withOptions(free)).toBuilder().from(base).build();
  }

  /** See {@link CreatedCheck#warnOfStaleParent}. */
  public static List<Diagnostic> warnOfStaleParent(ModelSpec spec) {
    return CreatedCheck.warnOfStaleParent(access().modelOf(spec));
  }

  public static Options optionsOf(ModelfileReader reader) {
    return access().optionsOf(reader);
  }

  public static ModelfileReader readerWith(Options options) {
    return access().readerWith(options);
  }

  private static Access access() {
    if (access == null) {
      Modelfiles.reader();
    }
    return requireNonNull(access);
  }
}
