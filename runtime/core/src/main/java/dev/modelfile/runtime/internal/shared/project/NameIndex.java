package dev.modelfile.runtime.internal.shared.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.modelfile.runtime.internal.check.Analysis;
import dev.modelfile.runtime.internal.shared.files.FileNames;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.options.Options;
import dev.modelfile.runtime.internal.shared.text.Decoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files under a folder that may give a model its name: by a comment, or in an annotation. */
final class NameIndex {
  /** Compiled only in a project that has an annotation. */
  private static final class Java {
    static final Pattern NAME =
        Pattern.compile("(?:\\bname\\s*+=\\s*+\"|(?i:modelfile:\\h*+name)\\h++)([\\w.:/-]++)");
    static final Pattern COMPUTED_NAME =
        Pattern.compile("[(,]\\s*+name\\s*+=\\s*+(?!\"[^\"]*+\"\\s*+[,)])");
    static final Pattern CONSTANT = Pattern.compile("String\\s++\\w++\\s*+=\\s*+\"([\\w.:/-]++)\"");
  }

  private final Project project;
  private final Map<String, List<Path>> byName = new HashMap<>();
  private final List<Path> javaFiles = new ArrayList<>();

  /** The annotated files whose name is a constant, which only a compiler can be sure of. */
  private final List<Path> withComputedName = new ArrayList<>();

  private @Nullable Set<String> constants;

  NameIndex(Path root, int depth, Project project) {
    this.project = project;
    for (Path file : ModelfileFinder.everyFileUnder(root, project, depth)) {
      if (OwnModels.isJava(file)) {
        addJava(file);
      } else if (FileNames.nameOf(file).toLowerCase(Locale.ROOT).contains("modelfile")
          && FileNames.isModelfile(file)
          && mayHaveName(file)) {
        String name = Analysis.ofBytes("", project.peek(file), Options.DEFAULT).name();
        if (name != null && !project.excludes(file)) {
          add(name, file);
        }
      }
    }
  }

  private boolean mayHaveName(Path file) {
    String text = Decoder.decode("", project.peek(file)).text();
    return text.contains("odelfile:") || text.contains("ODELFILE:");
  }

  private void addJava(Path file) {
    javaFiles.add(file);
    String text = new String(project.peek(file), ISO_8859_1);
    if ((text.contains("@Modelfile") || text.contains("@dev.modelfile.Modelfile"))
        && text.contains("name")
        && !project.excludes(file)) {
      Java.NAME.matcher(text).results().forEach(name -> add(name.group(1), file));
      if (Java.COMPUTED_NAME.matcher(text).find()) {
        withComputedName.add(file);
      }
    }
  }

  private void add(String name, Path file) {
    byName.computeIfAbsent(ModelNames.key(name), unused -> new ArrayList<>()).add(file);
  }

  List<Path> find(String key) {
    Set<Path> found = new TreeSet<>(byName.getOrDefault(key, List.of()));
    if (!withComputedName.isEmpty() && constants().contains(key)) {
      found.addAll(withComputedName);
    }
    return List.copyOf(found);
  }

  private Set<String> constants() {
    if (constants == null) {
      Set<String> all = new HashSet<>();
      for (Path file : javaFiles) {
        Java.CONSTANT
            .matcher(new String(project.peek(file), ISO_8859_1))
            .results()
            .forEach(text -> all.add(ModelNames.key(text.group(1))));
      }
      constants = all;
    }
    return constants;
  }
}
