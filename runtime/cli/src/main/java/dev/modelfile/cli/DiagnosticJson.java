package dev.modelfile.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.modelfile.Diagnostic;
import java.util.List;

/** Prints diagnostics as a JSON array. */
final class DiagnosticJson {
  private DiagnosticJson() {}

  static void print(List<Diagnostic> diagnostics, Terminal terminal) {
    ArrayNode all = JsonNodeFactory.instance.arrayNode();
    for (Diagnostic diagnostic : diagnostics) {
      ArrayNode edits =
          all.addObject()
              .put("file", diagnostic.source())
              .put("line", diagnostic.line())
              .put("column", diagnostic.column())
              .put("endLine", diagnostic.endLine())
              .put("endColumn", diagnostic.endColumn())
              .put("severity", JsonOutput.nameOf(diagnostic.severity()))
              .put("code", diagnostic.code())
              .put("message", diagnostic.message())
              .put("fix", diagnostic.fix())
              .putArray("edits");
      for (Diagnostic.Edit edit : diagnostic.edits()) {
        edits
            .addObject()
            .put("line", edit.line())
            .put("column", edit.column())
            .put("endLine", edit.endLine())
            .put("endColumn", edit.endColumn())
            .put("replacement", edit.replacement())
            .put("safe", edit.isSafe());
      }
    }
    JsonOutput.print(all, terminal);
  }
}
