package dev.modelfile.cli;

import dev.modelfile.runtime.internal.bridge.Release;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares a command and its arguments to picocli. It does so in code, since reading picocli's
 * annotations takes longer than checking a file.
 */
final class Usage {
  private final CommandSpec spec;

  /** An option or a parameter, whose value is there once the arguments have been parsed. */
  record Argument<T>(ArgSpec spec) {
    Optional<T> given() {
      return Optional.ofNullable(spec.getValue());
    }

    T or(T usual) {
      return given().orElse(usual);
    }
  }

  /** An option that takes no value. */
  record Flag(OptionSpec spec) {
    boolean isSet() {
      return Boolean.TRUE.equals(spec.getValue());
    }
  }

  /**
   * Starts with the options for help and the version.
   *
   * @param command what picocli calls, if it is a {@link Callable}
   */
  Usage(Object command, String name, String description, String... examples) {
    spec =
        CommandSpec.wrapWithoutInspection(command)
            .name(name)
            .version("modelfile " + Release.VERSION);
    spec.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .description("Show this help message and exit.")
            .build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print version information and exit.")
            .build());
    Map<String, String> statuses =
        new TreeMap<>(
            Map.of(
                "0", "success", "1", "errors in the file, or a difference", "2", "anything else"));
    spec.usageMessage()
        .description(description)
        .exitCodeListHeading("%nExit status:%n")
        .exitCodeList(statuses)
        .footerHeading("%nExamples:%n")
        .footer(("  " + String.join("\n  ", examples)).split("\n"));
  }

  CommandSpec spec() {
    return spec;
  }

  Flag flag(String name, String description) {
    OptionSpec option = OptionSpec.builder(name).description(description).build();
    spec.addOption(option);
    return new Flag(option);
  }

  <T> Argument<T> option(String name, String label, Class<T> type, String description) {
    return add(
        OptionSpec.builder(name).paramLabel(label).type(type).description(description).build());
  }

  /** Adds an option that may be repeated, and whose values may be joined by commas. */
  Argument<List<String>> list(String name, String label, String description) {
    return add(
        OptionSpec.builder(name)
            .paramLabel(label)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .splitRegex(",")
            .description(description)
            .build());
  }

  /** Adds {@code -f}, for the commands that work on one Modelfile. */
  Argument<Path> file(String description) {
    return add(
        OptionSpec.builder("-f", "--file")
            .paramLabel("FILE")
            .type(Path.class)
            .description(description)
            .build());
  }

  <T> Argument<T> parameter(String label, Class<T> type, boolean isRequired, String description) {
    return add(
        PositionalParamSpec.builder()
            .paramLabel(label)
            .type(type)
            .index("0")
            .arity(isRequired ? "1" : "0..1")
            .required(isRequired)
            .description(description)
            .build());
  }

  Argument<List<Path>> paths(String description) {
    return add(
        PositionalParamSpec.builder()
            .paramLabel("FILE|DIR")
            .type(List.class)
            .auxiliaryTypes(Path.class)
            .index("*")
            .arity("0..*")
            .description(description)
            .build());
  }

  /** Adds an argument that the methods above cannot describe. */
  <T> Argument<T> add(ArgSpec argument) {
    spec.add(argument);
    return new Argument<>(argument);
  }
}
