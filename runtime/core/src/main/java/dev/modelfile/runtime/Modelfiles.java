package dev.modelfile.runtime;

import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.runtime.internal.check.Model;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads and builds Modelfiles with the default options. {@link #reader()} has the same methods with
 * other options.
 *
 * <pre>{@code
 * ModelSpec loaded = Modelfiles.load(Path.of("Modelfile"));
 * ModelSpec built = Modelfiles.builder().from("llama3.2").temperature(0.7).system("Be brief.").build();
 * Modelfiles.check(Path.of("Modelfile")).diagnostics().forEach(System.err::println);
 * }</pre>
 */
public final class Modelfiles {
  private static final ModelfileReader DEFAULT = new ModelfileReader(Options.DEFAULT);

  // Every spec and reader comes by way of this class, so this runs before any can be opened.
  static {
    Specs.install(
        new Specs.Access() {
          @Override
          public Model modelOf(ModelSpec spec) {
            return spec.model();
          }

          @Override
          public ModelSpec specOf(Model model) {
            return new ModelSpec(model);
          }

          @Override
          public Options optionsOf(ModelfileReader reader) {
            return reader.options();
          }

          @Override
          public ModelfileReader readerWith(Options options) {
            return new ModelfileReader(options);
          }

          @Override
          public String render(ModelSpec spec, Chat chat, List<Message> conversation) {
            return spec.renderConversation(chat, conversation);
          }
        });
  }

  private Modelfiles() {}

  /** Returns a reader with the default options, to change them on. */
  public static ModelfileReader reader() {
    return DEFAULT;
  }

  /** Starts an empty Modelfile. */
  public static ModelSpec.Builder builder() {
    return new ModelSpec.Builder(List.of(), Options.DEFAULT);
  }

  /** Reads text; see {@link ModelfileReader#parse}. */
  public static ModelSpec parse(String text) {
    return DEFAULT.parse(text);
  }

  /** Reads a file; see {@link ModelfileReader#load(Path)}. */
  public static ModelSpec load(Path file) {
    return DEFAULT.load(file);
  }

  /** Reads a stream; see {@link ModelfileReader#load(InputStream)}. */
  public static ModelSpec load(InputStream in) {
    return DEFAULT.load(in);
  }

  /** Reads a resource; see {@link ModelfileReader#loadResource}. */
  public static ModelSpec loadResource(Class<?> owner, String name) {
    return DEFAULT.loadResource(owner, name);
  }

  /** Checks a file; see {@link ModelfileReader#check(Path)}. */
  public static Report check(Path file) {
    return DEFAULT.check(file);
  }

  /** Checks text; see {@link ModelfileReader#checkText}. */
  public static Report checkText(String text) {
    return DEFAULT.checkText(text);
  }
}
