package dev.modelfile.cli;

import dev.modelfile.cli.Usage.Argument;
import dev.modelfile.lsp.docs.Explanation;
import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import java.util.stream.Stream;
import picocli.CommandLine.Model.PositionalParamSpec;

final class ExplainCommand implements Subcommand {
  private final Usage usage =
      new Usage(
          this,
          "explain",
          "Explains a diagnostic, with a faulty file and its mend.",
          "modelfile explain reply-unclosed",
          "modelfile explain");

  private final Terminal terminal;

  private final Argument<String> code =
      usage.add(
          PositionalParamSpec.builder()
              .paramLabel("CODE")
              .index("0")
              .arity("0..1")
              .completionCandidates(Stream.of(Code.values()).map(Code::id).toList())
              .description("The name in brackets after a message. Without one, all are listed.")
              .build());

  ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Usage usage() {
    return usage;
  }

  @Override
  public Integer call() {
    if (code.given().isPresent()) {
      // People paste the code with its brackets.
      terminal.printText(Explanation.of(code.or("").replaceAll("^\\[|]$", "")).text());
      return Main.OK;
    }
    for (Explanation entry : Explanation.all()) {
      terminal.out().printf("%-23s%s%n", entry.code(), entry.summary());
    }
    return Main.OK;
  }
}
