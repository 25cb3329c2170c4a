package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.runtime.internal.template.render.Program;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What Ollama reads off the text of a template to choose between a Jinja one and a Go one. Nothing
 * here runs Jinja.
 */
record Jinja(Set<String> capabilities, boolean handlesToolResults) {
  /** One of each kind that there can be. Handling the results of tools implies having tools. */
  static final List<Jinja> EVERY_KIND =
      List.of(
          new Jinja(Set.of(BuiltIns.TOOLS), false),
          new Jinja(Set.of(BuiltIns.TOOLS), true),
          new Jinja(Set.of(BuiltIns.THINKING), false),
          new Jinja(Set.of(BuiltIns.TOOLS, BuiltIns.THINKING), false),
          new Jinja(Set.of(BuiltIns.TOOLS, BuiltIns.THINKING), true));

  static Jinja of(String text) {
    Set<String> capabilities = new TreeSet<>();
    if (hasAny(text, "tools", "tool_call")) {
      capabilities.add(BuiltIns.TOOLS);
    }
    boolean hasBothTags = text.contains("<think>") && text.contains("</think>");
    boolean splitsAtThinking =
        hasAny(text, "content.split('</think>')", "content.split(\"</think>\")");
    if (hasBothTags || (splitsAtThinking && !text.contains("reasoning_content"))) {
      capabilities.add(BuiltIns.THINKING);
    }
    return new Jinja(
        capabilities,
        hasAny(text, "tool_calls", "assistant_tool_call")
            && (hasAny(text, "tool_response", "tool_results", "ipython")
                || testsForToolRole(text)));
  }

  /** Ollama knows these spellings and no other, so {@code m.role == 'tool'} does not count. */
  private static boolean testsForToolRole(String text) {
    for (String role : List.of("role'] == ", "role\"] == ", "message.role == ")) {
      if (hasAny(text, role + "'tool'", role + "\"tool\"")) {
        return true;
      }
    }
    return false;
  }

  /** Whether a server that can use either template takes this one. */
  boolean winsOver(Program go) {
    Set<String> ofGo = BuiltIns.capabilitiesOf(go);
    boolean goHandlesResults =
        go.names("tools")
            && go.names("toolcalls")
            && hasAny(go.source(), "eq .Role \"tool\"", "tool_response", "TOOL_RESULTS");
    if (capabilities.size() > ofGo.size()) {
      return handlesToolResults || !goHandlesResults;
    }
    return capabilities.equals(ofGo) && handlesToolResults && !goHandlesResults;
  }

  private static boolean hasAny(String text, String... parts) {
    for (String part : parts) {
      if (text.contains(part)) {
        return true;
      }
    }
    return false;
  }
}
