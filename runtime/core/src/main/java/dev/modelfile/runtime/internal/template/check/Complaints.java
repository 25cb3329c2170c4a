package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.Severity;
import dev.modelfile.runtime.internal.diagnostic.Code;
import dev.modelfile.runtime.internal.diagnostic.Findings;
import dev.modelfile.runtime.internal.template.value.Fault;
import dev.modelfile.runtime.internal.template.value.Type;
import dev.modelfile.runtime.internal.text.Limits;
import dev.modelfile.runtime.internal.text.Span;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Reports what the type checker finds, once for each cause on a line. */
final class Complaints {
  private static final int MAX_REMEMBERED = 10 * Limits.DIAGNOSTICS_PER_SEVERITY;

  private final Span template;
  private final Findings findings;
  private final Set<String> reported = new HashSet<>();
  private final Map<String, Inferred.Origin> unknownButOnlyTested = new LinkedHashMap<>();
  private final Set<String> unknownAndUsed = new HashSet<>();
  private boolean muted;
  private boolean explainsLostText;

  Complaints(Span template, Findings findings) {
    this.template = template;
    this.findings = findings;
  }

  /** Ignores reports while the types of variables are still being worked out. */
  void mute(boolean muted) {
    this.muted = muted;
  }

  /** Whether a mistake was found that may be why some text does not reach the prompt. */
  boolean explainsLostText() {
    return explainsLostText;
  }

  void broken(Code code, Fault fault) {
    explainsLostText |= !muted;
    if (isNew(fault)) {
      findings.report(code, fault.within(template), fault.problem(), fault.fix());
    }
  }

  void warn(Code code, Fault fault) {
    if (isNew(fault)) {
      findings.report(Severity.WARNING, code, fault.within(template), fault.problem(), fault.fix());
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

  private static Fault unknown(Inferred.Origin origin) {
    return origin.field().unknownIn(Type.REQUEST).at(origin.start(), origin.end());
  }

  boolean isListening() {
    return !muted && reported.size() < MAX_REMEMBERED;
  }

  private boolean isNew(Fault fault) {
    return isListening() && reported.add(fault.within(template).line() + fault.problem());
  }
}
