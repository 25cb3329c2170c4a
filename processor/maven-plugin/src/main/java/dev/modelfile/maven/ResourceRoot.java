package dev.modelfile.maven;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * A resource folder. It may be the whole project, which is how builds package a licence.
 *
 * @param targetPath where in the output it is copied to
 */
record ResourceRoot(Path folder, String targetPath, Path buildFolder) {
  /** Returns a digest of each file that may be a Modelfile, by the path of its copy. */
  Map<String, String> digests() throws IOException {
    Map<String, String> digests = new HashMap<>();
    if (!Files.isDirectory(folder)) {
      return digests;
    }
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
            boolean holdsNoResources =
                inner.normalize().equals(buildFolder.normalize()) || inner.endsWith(".git");
            return holdsNoResources ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            if (attributes.isRegularFile()) {
              String copy = Path.of(targetPath).resolve(folder.relativize(file)).toString();
              Fingerprint.ofModelfile(file).ifPresent(digest -> digests.put(copy, digest));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return digests;
  }
}
