package dev.modelfile.runtime;

import java.io.FileNotFoundException;
import java.io.InputStream;
import java.util.List;

/** Finds a resource at run time, in the places where the annotation looks at compile time. */
final class ClassResources {
  private static final String SPRING_PREFIX = "classpath:";

  private ClassResources() {}

  static InputStream open(Class<?> owner, String name) throws FileNotFoundException {
    List<String> paths = pathsFor(owner.getPackageName(), name);
    for (String path : paths) {
      InputStream in = owner.getResourceAsStream(path);
      if (in != null) {
        return in;
      }
    }
    String fix =
        name.startsWith(SPRING_PREFIX)
            ? "Leave out '" + SPRING_PREFIX + "'."
            : "Put it under src/main/resources, and check the letter case of its name.";
    throw new FileNotFoundException(
        "the class path of "
            + owner.getName()
            + " has no "
            + String.join(" and no ", paths)
            + ". "
            + fix);
  }

  private static List<String> pathsFor(String packageName, String name) {
    if (name.startsWith("/")) {
      return List.of(name);
    }
    if (packageName.isEmpty()) {
      return List.of("/" + name);
    }
    return List.of("/" + packageName.replace('.', '/') + "/" + name, "/" + name);
  }
}
