package dev.modelfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.Diagnostic;
import dev.modelfile.lsp.docs.Explanation;
import dev.modelfile.ollama.internal.wire.Json;
import dev.modelfile.runtime.internal.bridge.Release;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Prints diagnostics as SARIF 2.1.0. */
final class Sarif {
  private Sarif() {}

  static void print(List<Diagnostic> diagnostics, Terminal terminal) {
    ObjectNode log =
        Json.object()
            .put("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
            .put("version", "2.1.0");
    ObjectNode run = log.putArray("runs").addObject();
    ArrayNode rules =
        run.putObject("tool")
            .putObject("driver")
            .put("name", "modelfile")
            .put("version", Release.VERSION)
            .putArray("rules");
    List<String> codes = diagnostics.stream().map(Diagnostic::code).distinct().sorted().toList();
    codes.forEach(code -> putRule(rules.addObject(), Explanation.of(code)));
    ArrayNode results = run.put("columnKind", "unicodeCodePoints").putArray("results");
    for (Diagnostic diagnostic : diagnostics) {
      putResult(
          results
              .addObject()
              .put("ruleId", diagnostic.code())
              .put("ruleIndex", codes.indexOf(diagnostic.code())),
          diagnostic);
    }
    JsonOutput.print(log, terminal);
  }

  private static void putRule(ObjectNode rule, Explanation entry) {
    rule.put("id", entry.code());
    rule.putObject("shortDescription").put("text", plain(entry.summary()));
    rule.putObject("fullDescription").put("text", plain(entry.description()));
    rule.putObject("help")
        .put("text", plain(entry.text()))
        .put("markdown", entry.markdown().replace("{", "{{").replace("}", "}}"));
  }

  private static void putResult(ObjectNode result, Diagnostic diagnostic) {
    String uri = uriOf(diagnostic.source());
    result.put("level", JsonOutput.nameOf(diagnostic.severity()));
    result.putObject("message").put("text", plain(diagnostic.message() + "\n" + diagnostic.fix()));
    ObjectNode location = result.putArray("locations").addObject().putObject("physicalLocation");
    location.putObject("artifactLocation").put("uri", uri);
    putRegion(
        location.putObject("region"),
        diagnostic.line(),
        diagnostic.column(),
        diagnostic.endLine(),
        diagnostic.endColumn());
    if (diagnostic.edits().isEmpty()) {
      return;
    }
    ObjectNode fix = result.putArray("fixes").addObject();
    fix.putObject("description").put("text", plain(diagnostic.fix()));
    ObjectNode change = fix.putArray("artifactChanges").addObject();
    change.putObject("artifactLocation").put("uri", uri);
    for (Diagnostic.Edit edit : diagnostic.edits()) {
      ObjectNode replacement = change.withArrayProperty("replacements").addObject();
      putRegion(
          replacement.putObject("deletedRegion"),
          edit.line(),
          edit.column(),
          edit.endLine(),
          edit.endColumn());
      replacement.putObject("insertedContent").put("text", edit.replacement());
    }
  }

  private static void putRegion(
      ObjectNode region, int line, int column, int endLine, int endColumn) {
    region
        .put("startLine", line)
        .put("startColumn", column)
        .put("endLine", endLine)
        .put("endColumn", endColumn);
  }

  /** In SARIF's plain text, {@code {0}} is a placeholder and {@code [a](b)} is a link. */
  private static String plain(String text) {
    return text.replace("{", "{{").replace("}", "}}").replace("](", "\\](");
  }

  /**
   * Code scanning matches paths that start from the repository, which is where it runs commands.
   */
  private static String uriOf(String source) {
    Path here = Path.of("").toAbsolutePath();
    Path file = here.resolve(source).normalize();
    if (!file.startsWith(here)) {
      return file.toUri().toASCIIString();
    }
    List<String> names = new ArrayList<>();
    here.relativize(file)
        .forEach(name -> names.add(URLEncoder.encode(name.toString(), UTF_8).replace("+", "%20")));
    return String.join("/", names);
  }
}
