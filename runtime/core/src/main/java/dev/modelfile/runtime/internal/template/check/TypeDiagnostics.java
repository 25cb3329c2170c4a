package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.diagnostic.Diagnostics;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Type;
import dev.modelfile.runtime.internal.text.Limits;
import dev.modelfile.runtime.internal.text.Span;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/** Reports what the type checker finds, once for each cause on a line. */
final class TypeDiagnostics {
  private static final int MAX_REMEMBERED = 10 * Limits.DIAGNOSTICS_PER_SEVERITY;

  private final Span template;
  private final Diagnostics diagnostics;
  private final Set<String> reported = new HashSet<>();
  private final Map<String, Inferred.Origin> unknownButOnlyTested = new LinkedHashMap<>();
  private final Set<String> unknownAndUsed = new HashSet<>();
  private ObjIntConsumer<Type> fieldListener = (owner, start) -> {};
  private boolean muted;
  private boolean explainsLostText;

  TypeDiagnostics(Span template, Diagnostics diagnostics) {
    this.template = template;
    this.diagnostics = diagnostics;
  }

  /** Sets who hears, for each field in the template, of the type that it is read from. */
  void onFieldRead(ObjIntConsumer<Type> listener) {
    fieldListener = listener;
  }

  void fieldRead(Type owner, int start) {
    if (!muted) {
      fieldListener.accept(owner, start);
    }
  }

  /** Ignores reports while the types of variables are still being worked out. */
  void mute(boolean muted) {
    this.muted = muted;
  }

  /** Whether a mistake was found that may be why some text does not reach the prompt. */
  boolean explainsLostText() {
    return explainsLostText;
  }

  void broken(Code code, TemplateError error) {
    explainsLostText |= !muted;
    if (isNew(error)) {
      diagnostics.report(code, error.within(template), error.problem(), error.fix());
    }
  }

  void warn(Code code, TemplateError error) {
    if (isNew(error)) {
      diagnostics.report(
          Severity.WARNING, code, error.within(template), error.problem(), error.fix());
    }
  }

  void unknownName(Inferred.Origin origin, boolean used) {
    if (muted || unknownButOnlyTested.size() + unknownAndUsed.size() > MAX_REMEMBERED) {
      return;
    }
    if (used) {
      unknownAndUsed.add(origin.field().name());
      broken(Code.UNKNOWN_FIELD, unknown(origin));
    } else {
      unknownButOnlyTested.putIfAbsent(origin.field().name(), origin);
    }
  }

  void finish() {
    unknownButOnlyTested.keySet().removeAll(unknownAndUsed);
    unknownButOnlyTested.values().forEach(origin -> warn(Code.UNKNOWN_FIELD, unknown(origin)));
  }

  private static TemplateError unknown(Inferred.Origin origin) {
    return origin.field().unknownIn(Type.REQUEST).at(origin.start(), origin.end());
  }

  boolean isListening() {
    return !muted && reported.size() < MAX_REMEMBERED;
  }

  private boolean isNew(TemplateError error) {
    return isListening() && reported.add(error.within(template).line() + error.problem());
  }
}
