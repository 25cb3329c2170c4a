package dev.modelfile.runtime.internal.shared.project;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelfile.FileCheck;
import dev.modelfile.runtime.internal.shared.compile.AnnotationCheck;
import dev.modelfile.runtime.internal.shared.compile.CheckedModelfile;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.options.Parents;
import dev.modelfile.runtime.internal.shared.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves a FROM that names one of the project's own models, from that model's source. */
public final class OwnModels {
  private static final int LONGEST_CHAIN = 50;

  /** How far down to look in the working directory, for a file that has no project around it. */
  private static final int LOOSE_DEPTH = 2;

  /** A search of the folders under a root, down to a depth, for the source of a name. */
  public record Search(Path root, int depth, String name) {
    /** Reads what {@link #text} wrote. */
    public static Search of(String text) {
      String[] parts = text.split(" ", 3);
      return new Search(Path.of(parts[2]), Integer.parseInt(parts[1]), parts[0]);
    }

    public String text() {
      return name + " " + depth + " " + root;
    }

    // A record's own methods take a new JVM 15 ms to link, and every check makes a search.
    @Override
    public int hashCode() {
      return text().hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Search that && text().equals(that.text());
    }
  }

  /** A model's source, checked, with what that check relied on. */
  public record Found(CheckedModelfile modelfile, Inputs inputs) {}

  /** Reads annotations, which takes a compiler. */
  public interface Annotations {
    /** Returns the model that an annotation gives this name, or null. These files may have it. */
    @Nullable Found find(String name, List<Path> javaFiles);
  }

  /** The models that one Modelfile can build on. */
  record Near(OwnModels models, @Nullable Path folder, @Nullable Path self, Inputs inputs)
      implements Parents {
    @Override
    public @Nullable Parent find(String name) {
      return models.resolve(ModelNames.key(name), this);
    }

    @Override
    public @Nullable Span otherWindow(String source, String base, @Nullable Span window) {
      return models.windows.other(source, ModelNames.key(base), window);
    }
  }

  private final Project project;
  private final Map<Path, NameIndex> indexes = new HashMap<>();
  private final Map<Path, Found> checked = new HashMap<>();
  private final Set<Path> moreRoots = new LinkedHashSet<>();
  private final Windows windows = new Windows();
  private final List<String> chain = new ArrayList<>();
  private @Nullable Annotations annotations;

  OwnModels(Project project) {
    this.project = project;
  }

  /** Has annotations count as sources too. */
  public void readAnnotationsWith(Annotations reader) {
    annotations = reader;
  }

  /** Adds a folder to search for the files in it that have no project around them. */
  public void alsoSearch(Path folder) {
    moreRoots.add(folder.toAbsolutePath().normalize());
  }

  /** Returns the files that may be the source of a name. */
  public List<Path> run(Search search) {
    Path key = search.root.resolve(String.valueOf(search.depth));
    if (!indexes.containsKey(key)) {
      indexes.put(key, new NameIndex(search.root, search.depth, project));
    }
    return requireNonNull(indexes.get(key)).find(search.name);
  }

  private Search searchFor(String name, Path start) {
    Path folder = start.toAbsolutePath().normalize();
    Path root = project.placesOf(folder).root();
    for (Path more : moreRoots) {
      root = root == null && folder.startsWith(more) ? more : root;
    }
    if (root != null && !isTooWide(root)) {
      return new Search(root, Integer.MAX_VALUE, name);
    }
    Path here = Path.of("").toAbsolutePath();
    return folder.startsWith(here) && !isTooWide(here)
        ? new Search(here, LOOSE_DEPTH, name)
        : new Search(folder, 0, name);
  }

  /** People keep a home folder in git, and nobody would wait for a search of it. */
  private static boolean isTooWide(Path folder) {
    return folder.getParent() == null || folder.toString().equals(System.getProperty("user.home"));
  }

  private Parents.@Nullable Parent resolve(String name, Near child) {
    if (chain.contains(name) || chain.size() > LONGEST_CHAIN) {
      String cycle =
          String.join(" -> ", chain.subList(Math.max(0, chain.indexOf(name)), chain.size()))
              + " -> "
              + name;
      return new Parents.Unusable(
          chain.contains(name)
              ? "the project's models are built on each other in a cycle: " + cycle
              : "more than " + LONGEST_CHAIN + " of the project's models are built on each other",
          "Let one of them start from a model on the server.",
          true);
    }
    List<Path> files = List.of();
    if (child.folder != null) {
      Search search = searchFor(name, child.folder);
      files = run(search);
      child.inputs.searches().put(search, files);
      child.inputs.files().addAll(files);
      files.forEach(project::contentOf);
    }
    chain.add(name);
    try {
      return parentAmong(files, name, child);
    } finally {
      chain.remove(chain.size() - 1);
    }
  }

  private Parents.@Nullable Parent parentAmong(List<Path> files, String name, Near child) {
    List<Path> javaFiles = new ArrayList<>();
    List<Path> modelfiles = new ArrayList<>();
    for (Path file : nearestTo(child.folder, files)) {
      (isJava(file) ? javaFiles : modelfiles).add(file);
    }
    // An annotation's attributes lie over its file, so it comes before a comment in that file.
    Found found = annotations == null ? null : annotations.find(name, javaFiles);
    if (found == null && modelfiles.size() > 1) {
      return new Parents.Unusable(
          "both "
              + FileNames.shown(modelfiles.get(0))
              + " and "
              + FileNames.shown(modelfiles.get(1))
              + " have this name",
          "Rename one of them.",
          false);
    } else if (found == null && !modelfiles.isEmpty()) {
      found = check(modelfiles.get(0));
    }
    if (found == null) {
      return null;
    }
    child.inputs.addAll(found.inputs);
    found.inputs.files().forEach(project::contentOf);
    // A file that an annotation gives the name of its own base is not built on itself.
    return child.self != null && FileNames.shown(child.self).equals(found.modelfile.source())
        ? null
        : found.modelfile.asParent();
  }

  /**
   * Keeps the files of the module that is nearest, since separate apps in one repository may share
   * a name.
   */
  private List<Path> nearestTo(@Nullable Path folder, List<Path> files) {
    if (folder == null || files.size() < 2) {
      return files;
    }
    Path module = project.placesOf(folder).module();
    List<Path> inModule = files.stream().filter(file -> file.startsWith(module)).toList();
    return inModule.isEmpty() ? files : inModule;
  }

  private Found check(Path file) {
    Found found = checked.get(file);
    if (found == null) {
      Path folder = requireNonNull(file.getParent());
      Inputs inputs = new Inputs();
      // Weights that a parent needs may be on the server alone.
      Options flags =
          project.flags().files() == FileCheck.REQUIRED
              ? project.flags().withFiles(FileCheck.IF_PRESENT)
              : project.flags();
      Options options =
          project.optionsFor(
              flags.withDirectory(folder),
              folder,
              project.placesOf(folder).folders(),
              file,
              inputs);
      byte[] content = requireNonNullElse(project.contentOf(file), new byte[0]);
      found =
          new Found(
              new AnnotationCheck().checkBytes(FileNames.shown(file), content, options), inputs);
      checked.put(file, found);
    }
    return found;
  }

  static boolean isJava(Path file) {
    return file.toString().endsWith(".java");
  }
}
