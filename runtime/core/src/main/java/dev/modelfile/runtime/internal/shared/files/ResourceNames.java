package dev.modelfile.runtime.internal.shared.files;

import java.io.FileNotFoundException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Where a resource's name may lead, for the annotation and for {@code loadResource} alike. */
public final class ResourceNames {
  private ResourceNames() {}

  /** Returns the paths from a root that a name can mean, the first choice first. */
  public static List<String> candidates(String written, String packageName) {
    String fromRoot = normalize(written);
    return written.startsWith("/") || packageName.isEmpty()
        ? List.of(fromRoot)
        : List.of(normalize(packageName.replace('.', '/') + "/" + written), fromRoot);
  }

  private static String normalize(String name) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : name.replace('\\', '/').split("/", -1)) {
      if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
        parts.removeLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.addLast(part);
      }
    }
    return String.join("/", parts);
  }

  /** Opens a resource at run time. */
  public static InputStream open(Class<?> owner, String name) throws FileNotFoundException {
    List<String> paths = candidates(name, owner.getPackageName());
    for (String path : paths) {
      InputStream in = owner.getResourceAsStream("/" + path);
      if (in != null) {
        return in;
      }
    }
    String fix =
        name.startsWith("classpath:")
            ? "Leave out 'classpath:'."
            : "Put it under src/main/resources, and check the letter case of its name.";
    throw new FileNotFoundException(
        "the class path of "
            + owner.getName()
            + " has no /"
            + String.join(" and no /", paths)
            + ". "
            + fix);
  }
}
