package dev.modelfile.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Dialect;
import dev.modelfile.Modelfile;
import dev.modelfile.Parameter;
import dev.modelfile.processor.read.JavaNames;
import dev.modelfile.runtime.ModelBuilder;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.template.function.Builtin;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Names each place that was missed when a parameter, a diagnostic or a function was added. */
class CompletenessTest {
  private static final Path DOCS = Path.of("../../docs");

  static List<Parameter<?>> parameters() {
    return Parameter.values();
  }

  @ParameterizedTest
  @MethodSource("parameters")
  void aParameterHasAnAttributeABuilderMethodAndALineInTheDocs(Parameter<?> parameter)
      throws Exception {
    String name = JavaNames.camelCase(parameter.name());
    Object value =
        Map.of(
                Integer.class,
                1,
                Double.class,
                1.0,
                Boolean.class,
                true,
                List.class,
                new String[] {"x"})
            .get(parameter.type());
    Method attribute = Modelfile.class.getMethod(name);
    ModelSpec.Builder builder = Modelfiles.builder().from("a");

    ModelBuilder.class.getMethod(name, attribute.getReturnType()).invoke(builder, value);

    assertThat(builder.build().parameters()).containsOnlyKeys(parameter.name());
    assertThat(Parameter.class.getField(parameter.name().toUpperCase(Locale.ROOT)).get(null))
        .isEqualTo(parameter);
    assertThat(Files.readString(DOCS.resolve("modelfile.md")))
        .as("docs/modelfile.md")
        .containsPattern(
            "\\| `"
                + parameter
                + "` \\|[^|]+\\| "
                + Pattern.quote(
                    parameter.defaultValue().map(usual -> usual + " ").orElse("")
                        + "| "
                        + parameter.description()));
  }

  @Test
  void theDiagnosticsPageHasEveryCodeAtItsSeverity() throws IOException {
    Pattern row = Pattern.compile("(?m)^\\| \\[`([a-z-]+)`]\\(\\S+\\) \\| ([EWN]) \\| ([EWN]) \\|");

    assertThat(
            row.matcher(Files.readString(DOCS.resolve("diagnostics.md")))
                .results()
                .map(found -> found.group(1) + " " + found.group(2) + found.group(3)))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Code.values())
                .map(
                    code ->
                        code.id()
                            + " "
                            + code.severity(Dialect.STRICT).name().charAt(0)
                            + code.severity(Dialect.OLLAMA).name().charAt(0))
                .toList());
  }

  @Test
  void theTemplatesPageHasEveryFunction() throws IOException {
    assertThat(Files.readString(DOCS.resolve("templates.md")))
        .contains(Stream.of(Builtin.values()).map(function -> "`" + function.id() + "`").toList());
  }

  @Test
  void everyCodeHasAnExample() throws IOException {
    List<String> shown = new ArrayList<>();
    for (Path page : DocsTest.pages()) {
      for (Block block : Block.allOf(page)) {
        if (block.note().equals("faulty")) {
          shown.add(block.argument().split(" ", -1)[0]);
        }
      }
    }

    assertThat(shown).containsAll(Stream.of(Code.values()).map(Code::id).toList());
  }
}
