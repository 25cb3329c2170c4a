package dev.modelfile.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Dialect;
import dev.modelfile.runtime.internal.shared.spec.Specs;
import dev.modelfile.testing.AwkwardText;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RoundTripTest {
  @Property(seed = "2", tries = 4000)
  void anySpecThatBuildsReadsBackEqual(
      @ForAll("calls") List<Consumer<ModelSpec.Builder>> calls, @ForAll Dialect dialect) {
    ModelSpec.Builder builder =
        Modelfiles.builder().dialect(dialect).suppress("unknown-parameter").from("base");
    calls.forEach(call -> call.accept(builder));
    assertReadsBack(builder.check(), dialect);
  }

  @Property(seed = "3", tries = 6000, maxDiscardRatio = 10)
  void anyTextThatReadsIsWrittenBackEqual(
      @ForAll("lines") List<String> lines, @ForAll Dialect dialect) {
    assertReadsBack(reader(dialect).checkText("FROM base\n" + String.join("\n", lines)), dialect);
  }

  @Property(seed = "4", tries = 6000, maxDiscardRatio = 10)
  void formattingKeepsTheValuesAndAcceptsWhatToStringWrites(
      @ForAll("lines") List<String> lines, @ForAll Dialect dialect, @ForAll boolean hasCrLf) {
    String lineBreak = hasCrLf ? "\r\n" : "\n";
    Report report =
        reader(dialect).checkText("FROM base" + lineBreak + String.join(lineBreak, lines));
    Assume.that(report.spec().isPresent());
    ModelSpec spec = report.spec().orElseThrow();

    ModelSpec formatted = reader(dialect).parse(Specs.formatted(spec));

    assertThat(formatted).isEqualTo(spec);
    assertThat(Specs.formatted(formatted)).isEqualTo(Specs.formatted(spec));
    // Up to 0.2.0, format wrote toString().
    assertThat(Specs.formatted(reader(dialect).parse(spec.toString()))).isEqualTo(spec.toString());
  }

  private static void assertReadsBack(Report report, Dialect dialect) {
    Assume.that(report.spec().isPresent());
    ModelSpec spec = report.spec().orElseThrow();

    assertThat(reader(dialect).load(new ByteArrayInputStream(spec.toString().getBytes(UTF_8))))
        .isEqualTo(spec)
        .hasToString(spec.toString());
    assertThat(spec.toBuilder().build()).isEqualTo(spec);
  }

  private static ModelfileReader reader(Dialect dialect) {
    return Modelfiles.reader().dialect(dialect).suppress("unknown-parameter");
  }

  @Provide
  Arbitrary<List<Consumer<ModelSpec.Builder>>> calls() {
    Arbitrary<BiConsumer<ModelSpec.Builder, String>> setters =
        Arbitraries.of(
            ModelSpec.Builder::system,
            ModelSpec.Builder::license,
            ModelSpec.Builder::user,
            ModelSpec.Builder::stop,
            ModelSpec.Builder::comment,
            ModelSpec.Builder::adapter,
            ModelSpec.Builder::parser,
            ModelSpec.Builder::template,
            (builder, text) -> builder.from("./" + text),
            (builder, text) -> builder.parameter("newer", text));
    Arbitrary<Consumer<ModelSpec.Builder>> text =
        setters.flatMap(setter -> text().map(value -> builder -> setter.accept(builder, value)));
    Arbitrary<Consumer<ModelSpec.Builder>> decimal =
        Arbitraries.longs().map(bits -> builder -> builder.minP(Double.longBitsToDouble(bits)));
    Arbitrary<Consumer<ModelSpec.Builder>> integer =
        Arbitraries.integers().map(seed -> builder -> builder.seed(seed));
    return Arbitraries.oneOf(text, text, text, decimal, integer).list().ofMaxSize(4);
  }

  @Provide
  Arbitrary<List<String>> lines() {
    return Arbitraries.of(AwkwardText.HEADS)
        .flatMap(head -> text().map(value -> head + value))
        .list()
        .ofMaxSize(3);
  }

  private static Arbitrary<String> text() {
    return Arbitraries.of(AwkwardText.PIECES)
        .list()
        .ofMaxSize(7)
        .map(pieces -> String.join("", pieces));
  }
}
