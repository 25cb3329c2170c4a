package dev.modelfile.runtime.internal.shared.lock;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Ranks a server's models by how like a wanted name they are. */
final class NearestNames {
  private static final int SHOWN = 3;

  private NearestNames() {}

  /** Takes names with their tags. Other tags of the wanted model come first. */
  static List<String> to(String wanted, Collection<String> names) {
    ToDoubleFunction<String> byModel = name -> -likeness(withoutTag(wanted), withoutTag(name));
    Comparator<String> order =
        Comparator.comparingDouble(byModel).thenComparingDouble(name -> -likeness(wanted, name));
    return names.stream().sorted(order).limit(SHOWN).toList();
  }

  private static String withoutTag(String name) {
    return name.substring(0, name.lastIndexOf(':'));
  }

  /** Returns the share of neighbouring letter pairs that both have. */
  private static double likeness(String one, String other) {
    Set<String> shared = pairsOf(one);
    Set<String> all = pairsOf(other);
    shared.retainAll(all);
    all.addAll(pairsOf(one));
    return (double) shared.size() / all.size();
  }

  private static Set<String> pairsOf(String name) {
    String padded = " " + name + " ";
    Set<String> pairs = new HashSet<>();
    for (int i = 0; i + 2 <= padded.length(); i++) {
      pairs.add(padded.substring(i, i + 2));
    }
    return pairs;
  }
}
