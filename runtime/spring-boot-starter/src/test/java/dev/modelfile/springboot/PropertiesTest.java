package dev.modelfile.springboot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.Message;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class PropertiesTest {
  private final ApplicationContextRunner app =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(ModelfileAutoConfiguration.class))
          .withPropertyValues("modelfile.ensure=false");

  @Test
  void eachModelIsABeanByItsClassAndItsInterface() {
    app.run(
        context -> {
          assertThat(context.getBean(App.Support.class)).isSameAs(SupportModelfile.get());
          assertThat(context.getBean(App.CodeReview.class)).isSameAs(CodeReviewModelfile.get());
          assertThat(context).hasSingleBean(EuropeModelfile.class);
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "support-eu.num-ctx",
        "support-eu.numCtx",
        "supportEu.num_ctx",
        "[support-eu].num-ctx"
      })
  void takesEverySpellingOfAProperty(String key) {
    app.withPropertyValues("size=1024", ("modelfile.models." + key).replace(".[", "[") + "=${size}")
        .run(PropertiesTest::assertOnlyEuropeHas1024);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SUPPORTEU_NUMCTX", "SUPPORT_EU_NUM_CTX"})
  void takesEverySpellingOfAVariable(String key) {
    withVariables(Map.of("MODELFILE_MODELS_" + key, "1024"))
        .withPropertyValues("modelfile.models.support-eu.num-ctx=1")
        .run(PropertiesTest::assertOnlyEuropeHas1024);
  }

  private static void assertOnlyEuropeHas1024(AssertableApplicationContext context) {
    assertThat(context.getBean(EuropeModelfile.class).spec().parameters())
        .isEqualTo(Map.of("seed", 1, "num_ctx", 1024));
    assertThat(context.getBean(App.Support.class)).isSameAs(SupportModelfile.get());
  }

  @Test
  void aListComesWholeFromTheFirstSourceThatSetsIt() {
    String stop = "modelfile.models.support.stop";
    assertStops(app.withPropertyValues(stop + "=one, two"), "one", "two");
    assertStops(app.withPropertyValues(stop + "="));
    assertStops(app.withPropertyValues(stop + "[1]=two", stop + "[0]=one,"), "one,", "two");
    assertStops(
        withVariables(Map.of("MODELFILE_MODELS_SUPPORT_STOP_0", "own"))
            .withPropertyValues(stop + "[0]=one", stop + "[1]=two"),
        "own");
  }

  private static void assertStops(ApplicationContextRunner runner, String... stops) {
    runner.run(
        context -> assertThat(context.getBean(App.Support.class).stop()).containsExactly(stops));
  }

  @Test
  void setsExamples() {
    String first = "modelfile.models.support.messages[0].";
    app.withPropertyValues(first + "role=user", first + "content=Hi, you")
        .run(
            context ->
                assertThat(context.getBean(SupportModelfile.class).spec().messages())
                    .containsExactly(Message.user("Hi, you")));
  }

  @Test
  void setsAnInstructionAndAModelWithNoName() {
    app.withPropertyValues(
            "modelfile.models.code-review.top-k=9", "modelfile.models.support.system=Yes, \"no\".")
        .run(
            context -> {
              assertThat(context.getBean(App.CodeReview.class).topK()).isEqualTo(9);
              assertThat(context.getBean(SupportModelfile.class).system())
                  .isEqualTo("Yes, \"no\".");
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "support.temperature; warm; [invalid-value]",
        "support.max-tokens; 4; num_predict",
        "support.template; {{ if }}; [template-syntax]",
        "code-review.top-k; 1.5; [invalid-value]",
        "suport.temperature; 1; 'code-review, support-eu, support'",
        "support; 1; NAME.KEY"
      })
  void aBadPropertyStopsStartUpAndIsNamed(String key, String value, String why) {
    app.withPropertyValues(
            "modelfile.models." + key + "=" + value, "modelfile.models.support-eu.seed=2")
        .withInitializer(
            context ->
                context.addBeanFactoryPostProcessor(
                    new LazyInitializationBeanFactoryPostProcessor()))
        .run(
            context ->
                assertThat(App.analysisOf(context))
                    .contains("modelfile.models." + key, why)
                    .doesNotContain("seed"));
  }

  @Test
  void onlyThePropertyAtFaultIsNamed() {
    withVariables(Map.of("MODELFILE_MODELS_SUPPORT_TOP_P", "x"))
        .withPropertyValues("modelfile.models.support.seed=2")
        .run(
            context ->
                assertThat(App.analysisOf(context))
                    .contains("MODELFILE_MODELS_SUPPORT_TOP_P")
                    .doesNotContain("seed"));
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void aDoubtfulValueIsLogged(CapturedOutput log) {
    app.withPropertyValues("modelfile.models.support.temperature=70")
        .run(context -> assertThat(context.getBean(App.Support.class).temperature()).isEqualTo(70));

    assertThat(log).contains("[unusual-value]", "Property: modelfile.models.support.temperature");
  }

  private ApplicationContextRunner withVariables(Map<String, Object> variables) {
    return app.withInitializer(
        context ->
            context
                .getEnvironment()
                .getPropertySources()
                .addFirst(
                    new SystemEnvironmentPropertySource("test-systemEnvironment", variables)));
  }
}
