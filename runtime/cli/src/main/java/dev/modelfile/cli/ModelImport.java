package dev.modelfile.cli;

import dev.modelfile.BaseModel;
import dev.modelfile.Dialect;
import dev.modelfile.ollama.internal.deploy.ServerBases;
import dev.modelfile.ollama.internal.wire.Api;
import dev.modelfile.ollama.internal.wire.ServerModel;
import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.runtime.Modelfiles;
import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.text.Characters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the Modelfile that a server's model could have been made from. */
final class ModelImport {

  /** These go last, in this order. */
  private static final List<String> LONG_TEXTS =
      List.of("system", "messages", "template", "license");

  private final String name;
  private final Terminal terminal;
  private final Api api;

  ModelImport(String name, Terminal terminal) {
    this.name = name;
    this.terminal = terminal;
    this.api = ServerBases.at(null, terminal.environment()).api();
  }

  String text() {
    ServerModel model =
        api.show(name, false)
            .orEmpty()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        api.http()
                            + " has no model "
                            + Characters.quoted(name)
                            + ". 'ollama list' shows those that it has."));
    Map<String, Object> values = valuesOf(model);
    boolean namesAParent = !model.parent().isEmpty() && !ModelNames.areSame(model.parent(), name);
    ServerModel parent =
        namesAParent ? api.show(model.parent(), false).orEmpty().orElse(null) : null;
    if (parent != null) {
      ModelSpec spec = build(parent.name(), ownValues(values, valuesOf(parent)));
      // The parent may have changed since, or the model may have an adapter of its own.
      if (terminal.ollama().diff(name, spec).isEmpty()) {
        return spec.toString();
      }
    }
    terminal
        .err()
        .println(
            "modelfile: the server has no base from which "
                + Characters.visible(Characters.quoted(name))
                + " can be made again, so FROM names the model itself. Put its base or its weights"
                + " there.");
    // Licences add up, so creating the model again would repeat it.
    values.remove("license");
    // A server shows this template for a model that has none.
    values.remove("template", BaseModel.NO_TEMPLATE);
    return build(name, values).toString();
  }

  private static Map<String, Object> valuesOf(ServerModel model) {
    Map<String, Object> values = new LinkedHashMap<>(model.toSpec().toMap());
    // A server shows these as paths on its own disk. They can only be inherited.
    values.keySet().removeAll(ServerModel.LAYERS);
    return values;
  }

  private static Map<String, Object> ownValues(
      Map<String, Object> all, Map<String, Object> inherited) {
    Map<String, Object> own = new LinkedHashMap<>(all);
    own.entrySet().removeAll(inherited.entrySet());
    if (own.get("license") instanceof String both
        && inherited.get("license") instanceof String first
        && both.startsWith(first + "\n")) {
      own.put("license", both.substring(first.length() + 1));
    }
    return own;
  }

  private ModelSpec build(String from, Map<String, Object> values) {

    ModelSpec.Builder spec =
        Modelfiles.builder()
            .dialect(Dialect.OLLAMA)
            .suppress("unknown-parameter", "unknown-capability")
            .comment("modelfile: name " + name)
            .from(from.replaceFirst(":latest$", ""));
    List<String> keys = new ArrayList<>(values.keySet());
    keys.sort(Comparator.comparing(LONG_TEXTS::indexOf));
    keys.forEach(key -> spec.override(Map.of(key, values.get(key))));
    return spec.build();
  }
}
