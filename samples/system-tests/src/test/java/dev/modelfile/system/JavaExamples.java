package dev.modelfile.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** Compiles a page's Java blocks together, with the processor, and with only their own imports. */
final class JavaExamples {
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;\\n");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ");
  private static final Pattern TYPE =
      Pattern.compile("(?m)^(?:public |final )*(?:class|interface|record|enum) (\\w+)");

  private final Path folder;
  private final Set<String> sources = new LinkedHashSet<>();

  JavaExamples(Path folder) {
    this.folder = folder;
  }

  /** Adds a block of declarations, or of statements. */
  void add(String code) throws IOException {
    Matcher type = TYPE.matcher(code);
    if (type.find()) {
      write(type.group(1), code);
    } else if (PACKAGE.matcher(code).find()) {
      write("package-info", code);
    } else {
      String name = "Block" + sources.size();
      write(
          name,
          IMPORT.matcher(code).results().map(MatchResult::group).collect(Collectors.joining())
              + ("class " + name + " { void run() throws Exception {\n")
              + IMPORT.matcher(code).replaceAll("")
              + "}}");
    }
  }

  private void write(String name, String code) throws IOException {
    sources.add(Files.writeString(folder.resolve(name + ".java"), code).toString());
  }

  void assertCompile() {
    if (sources.isEmpty()) {
      return;
    }
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString(),
                "-encoding",
                "UTF-8",
                "-processor",
                "dev.modelfile.processor.ModelfileProcessor",
                "-Amodelfile.resources=" + folder));
    arguments.addAll(sources);
    ByteArrayOutputStream log = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));

    assertThat(status).as(log.toString(UTF_8)).isZero();
  }
}
