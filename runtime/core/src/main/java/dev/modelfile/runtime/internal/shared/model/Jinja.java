package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.runtime.internal.template.render.Program;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What Ollama reads off the text of a Jinja template. Nothing here runs one. */
final class Jinja {
  private static final Pattern TESTS_FOR_TOOL_ROLE =
      Pattern.compile("role[\"'\\]\\s]{0,8}+==\\s{0,8}+[\"']tool[\"']");
  private static final Pattern SPLITS_AT_THINKING =
      Pattern.compile("content\\.split\\([\"']</think>[\"']\\)");

  private Jinja() {}

  static Set<String> capabilities(String jinja) {
    Set<String> capabilities = new TreeSet<>();
    if (hasAny(jinja, "tools", "tool_call")) {
      capabilities.add(BuiltIns.TOOLS);
    }
    boolean hasBothTags = jinja.contains("<think>") && jinja.contains("</think>");
    if (hasBothTags
        || (SPLITS_AT_THINKING.matcher(jinja).find() && !jinja.contains("reasoning_content"))) {
      capabilities.add(BuiltIns.THINKING);
    }
    return capabilities;
  }

  /** Whether a server that can use either template takes the Jinja one. */
  static boolean winsOver(String jinja, Program go) {
    Set<String> ofJinja = capabilities(jinja);
    Set<String> ofGo = Effective.capabilitiesOf(go);
    if (ofJinja.size() > ofGo.size()) {
      return handlesToolResults(jinja) || !handlesToolResults(go);
    }
    return ofJinja.equals(ofGo)
        && ofGo.contains(BuiltIns.TOOLS)
        && handlesToolResults(jinja)
        && !handlesToolResults(go);
  }

  private static boolean handlesToolResults(String jinja) {
    return hasAny(jinja, "tool_calls", "assistant_tool_call")
        && (hasAny(jinja, "tool_response", "tool_results", "ipython")
            || TESTS_FOR_TOOL_ROLE.matcher(jinja).find());
  }

  private static boolean handlesToolResults(Program go) {
    return go.names("tools")
        && go.names("toolcalls")
        && hasAny(go.source(), "eq .Role \"tool\"", "tool_response", "TOOL_RESULTS");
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
