package dev.modelfile.processor.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modelfile.processor.find.Sources;
import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.inputs.InputRecord;
import dev.modelfile.processor.inputs.InputRecord.Kind;
import dev.modelfile.processor.inputs.LayoutFile;
import dev.modelfile.processor.inputs.PropertiesFile;
import dev.modelfile.processor.read.ModelClass;
import dev.modelfile.runtime.internal.shared.compile.Carried;
import dev.modelfile.runtime.internal.shared.files.Sha256;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.project.Project;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Finds out before a compile what the processor is going to read, for a build tool that must know a
 * task's inputs before it runs. The last compile's record would not do, since a new checkout has
 * none, and may still take classes from a cache. So the processor's own rounds are rehearsed on the
 * annotated files.
 */
public final class CompileInputs {
  private static final String SOURCES = "sources";
  private static final String FINGERPRINT = "fingerprint";

  private final SourceSet sources;
  private final List<Path> javaFiles;
  private final List<Path> classPath;
  private final LayoutFile rehearsal;

  /** The annotations cannot be read ahead of the compile, which must then run. */
  public static final class Unknown extends Exception {
    private static final long serialVersionUID = 1L;

    private Unknown(String why) {
      super(Characters.visible(why));
    }
  }

  public CompileInputs(SourceSet sources, List<Path> javaFiles, List<Path> classPath) {
    this.sources = sources.withResourcesOf(classPath);
    this.javaFiles = javaFiles;
    this.classPath = classPath;
    this.rehearsal = new LayoutFile(sources.layoutFile().folder().resolve("rehearsal"));
  }

  /**
   * Returns a digest that changes whenever one of those files does, and is the same in every
   * checkout. It also tells the processor the layout.
   */
  public String fingerprint() throws IOException, Unknown {
    if (!sources.isDescribed()) {
      sources.describe();
    }
    Path memo = rehearsal.folder().resolve("result.properties");
    Map<String, String> last = PropertiesFile.read(memo);
    String stamp = stampOfSources();
    if (stamp.equals(last.get(SOURCES)) && last.containsKey(FINGERPRINT) && recordsHold()) {
      return last.get(FINGERPRINT);
    }
    Files.deleteIfExists(memo);
    for (Path record : rehearsal.records().keySet()) {
      Files.delete(record);
    }
    String fingerprint = Sha256.hex(rehearse().toString().getBytes(UTF_8));
    PropertiesFile.write(memo, Map.of(SOURCES, stamp, FINGERPRINT, fingerprint));
    return fingerprint;
  }

  /** Covers all the code, since an annotation may take a file's name from any constant. */
  private String stampOfSources() throws IOException {
    List<Path> files = new ArrayList<>(javaFiles);
    for (Path entry : classPath) {
      try (Stream<Path> inside = Files.exists(entry) ? Files.walk(entry) : Stream.empty()) {
        files.addAll(inside.filter(Files::isRegularFile).sorted().toList());
      }
    }
    StringBuilder stamps = new StringBuilder(PropertiesFile.text(sources.layoutEntries()));
    for (Path file : files) {
      stamps.append(file).append(' ').append(Disk.stampOfFile(file)).append('\n');
    }
    return Sha256.hex(stamps.toString().getBytes(UTF_8));
  }

  private boolean recordsHold() throws IOException {
    Project project = new Project(Options.DEFAULT, null);
    try (CompilePath resources = new CompilePath(sources, unused -> classPath)) {
      for (InputRecord record : rehearsal.records().values()) {
        if (record.firstChange(resources, project).isPresent()) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns a line for each thing that the annotations use, apart from Java files, which the build
   * tool follows itself.
   */
  private Set<String> rehearse() throws IOException, Unknown {
    List<Path> annotated = new ArrayList<>();
    for (Path file : javaFiles) {
      if (Sources.mayBeAnnotated(file)) {
        annotated.add(file);
      }
    }
    Set<String> used = new TreeSet<>();
    if (annotated.isEmpty()) {
      return used;
    }
    Rehearsal read =
        Rehearsal.of(
            new Sources(sources.sourceRoots(), classPath, sources.searchPath()),
            annotated,
            rehearsal);
    if (!read.unfinished().isEmpty()) {
      throw new Unknown(read.unfinished().get(0));
    }
    for (ModelClass model : read.models()) {
      // An incremental compile does not know that a child must follow its parent's annotation.
      for (Carried parent = model.modelfile().carried().parent();
          parent != null;
          parent = parent.parent()) {
        used.add("parent of " + model.qualifiedName() + " " + parent.text());
      }
    }
    for (InputRecord record : rehearsal.records().values()) {
      addFound(record, used);
    }
    // Of two folders that have one name, the first counts.
    used.add(
        sources.layout().resources().stream()
            .map(resources -> portable(resources.folder().toString()))
            .toList()
            .toString());
    return used;
  }

  private void addFound(InputRecord record, Set<String> used) {
    for (Kind kind : List.of(Kind.FILE, Kind.FOLDER, Kind.WEIGHTS, Kind.CLASS_PATH)) {
      for (Map.Entry<String, String> input : record.all(kind).entrySet()) {
        // Where nothing was found, a new file would show as one more line.
        if (!List.of(Disk.ABSENT, "[]").contains(input.getValue())
            && !input.getKey().endsWith(".java")) {
          used.add(
              kind
                  + " "
                  + (kind == Kind.CLASS_PATH ? input.getKey() : portable(input.getKey()))
                  + " "
                  + input.getValue());
        }
      }
    }
  }

  /**
   * Spells a path from the module, where this system can. Weights may have a wildcard, which
   * Windows allows in no path.
   */
  private String portable(String path) {
    try {
      return sources
          .layout()
          .module()
          .relativize(Path.of(path))
          .toString()
          .replace(File.separatorChar, '/');
    } catch (IllegalArgumentException otherDriveOrNoPath) {
      return path;
    }
  }
}
