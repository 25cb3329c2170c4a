package dev.modelfile.runtime.internal.template.parse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables of one definition. Go's parser accepts a few names that do not exist when the
 * template runs, such as one from the branch before an {@code else}, so the two are kept apart.
 */
final class Scope {
  static final int UNBOUND = -1;

  private final Map<String, Deque<Integer>> slotsByName = new HashMap<>();
  private final List<String> bound = new ArrayList<>();
  private final Map<String, Integer> mentionCounts = new HashMap<>();
  private final List<String> mentioned = new ArrayList<>();
  private int slots;

  record Mark(int bound, int mentioned) {}

  Scope() {
    mention("$");
    bind("$");
  }

  /** Lets the parser accept a name. */
  void mention(String name) {
    mentioned.add(name);
    mentionCounts.put(name, mentionCounts.getOrDefault(name, 0) + 1);
  }

  boolean isMentioned(String name) {
    return mentionCounts.getOrDefault(name, 0) > 0;
  }

  /** Makes a new variable, which hides any other of its name. */
  int bind(String name) {
    bound.add(name);
    slotsByName.putIfAbsent(name, new ArrayDeque<>(1));
    slotsByName.get(name).push(slots);
    return slots++;
  }

  int slotOf(String name) {
    Deque<Integer> shadowed = slotsByName.get(name);
    return shadowed == null || shadowed.isEmpty() ? UNBOUND : shadowed.getFirst();
  }

  int slots() {
    return slots;
  }

  Mark mark() {
    return new Mark(bound.size(), mentioned.size());
  }

  /** Ends the variables made since a mark, though the parser still accepts their names. */
  void unbindTo(Mark mark) {
    while (bound.size() > mark.bound()) {
      requireNonNull(slotsByName.get(bound.remove(bound.size() - 1))).pop();
    }
  }

  void resetTo(Mark mark) {
    unbindTo(mark);
    while (mentioned.size() > mark.mentioned()) {
      String name = mentioned.remove(mentioned.size() - 1);
      mentionCounts.put(name, mentionCounts.getOrDefault(name, 0) - 1);
    }
  }
}
