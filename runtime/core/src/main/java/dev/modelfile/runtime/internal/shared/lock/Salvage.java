package dev.modelfile.runtime.internal.shared.lock;

import dev.modelfile.runtime.internal.shared.files.ModelNames;
import dev.modelfile.runtime.internal.shared.model.Base;
import dev.modelfile.runtime.internal.shared.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What can be read of a lock that is not whole: both sides of a merge conflict, and each entry by
 * itself.
 *
 * @param entries by their key; the sides of a conflict may give two
 * @param broken the models whose entries cannot be read
 */
record Salvage(Map<String, List<Base>> entries, Set<String> broken, boolean isConflict) {
  private static final Pattern ENTRY = Pattern.compile("(?m)^(?=model \"|end\\s*$)");
  private static final Pattern NAME = Pattern.compile("model \"([^\"\\\\\\n]+)\"");
  private static final Pattern SHARED_VERSION = Pattern.compile("(?m)^ollama .*");

  static Salvage of(String text) {
    List<String> sides = sidesOf(text);
    Salvage salvage =
        new Salvage(new TreeMap<>(), new TreeSet<>(), !sides.get(0).equals(sides.get(1)));
    for (String side : sides) {
      Matcher version = SHARED_VERSION.matcher(side);
      String head = version.find() ? "lock-format 1\n" + version.group() + "\n" : "lock-format 2\n";
      String[] pieces = ENTRY.split(side, -1);
      for (int i = 0; i < pieces.length; i++) {
        Matcher name = NAME.matcher(pieces[i]);
        // With nothing after it, the last entry may have been cut short.
        if (name.lookingAt()
            && (i == pieces.length - 1 || !salvage.add(head + pieces[i] + "end\n"))) {
          salvage.broken.add(ModelNames.key(name.group(1)));
        }
      }
    }
    salvage.broken.removeAll(salvage.entries.keySet());
    return salvage;
  }

  private boolean add(String lockOfOne) {
    try {
      LockReader.read(Source.exact("", lockOfOne))
          .entries()
          .forEach(
              (key, entry) -> entries.computeIfAbsent(key, unused -> new ArrayList<>()).add(entry));
      return true;
    } catch (InvalidLock damaged) {
      return false;
    }
  }

  /**
   * Returns our side and theirs. The common ancestor, which git may show between them, is in
   * neither.
   */
  private static List<String> sidesOf(String text) {
    StringBuilder ours = new StringBuilder();
    StringBuilder theirs = new StringBuilder();
    char lastMark = '>';
    for (String line : text.lines().toList()) {
      if (LockReader.CONFLICT_MARKS.stream().anyMatch(line::startsWith)) {
        lastMark = line.charAt(0);
      } else {
        ours.append(lastMark == '>' || lastMark == '<' ? line + "\n" : "");
        theirs.append(lastMark == '>' || lastMark == '=' ? line + "\n" : "");
      }
    }
    return List.of(ours.toString(), theirs.toString());
  }
}
