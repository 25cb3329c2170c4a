package dev.modelfile.processor.tools;

import dev.modelfile.processor.inputs.Disk;
import dev.modelfile.processor.inputs.InputRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The class path and then the source path, as the next compile will have them. */
final class CompilePath implements InputRecord.ClassPath, AutoCloseable {
  private final SourceSet sources;
  private final Function<SourceSet, List<Path>> dependencies;
  private final List<Path> entries = new ArrayList<>();
  private final Map<Path, ZipFile> jars = new HashMap<>();

  CompilePath(SourceSet sources, Function<SourceSet, List<Path>> dependencies) {
    this.sources = sources;
    this.dependencies = dependencies;
  }

  @Override
  public Optional<byte[]> read(String name) throws IOException {
    if (entries.isEmpty()) {
      entries.addAll(dependencies.apply(sources));
      entries.addAll(sources.sourceRoots());
    }
    for (Path entry : entries) {
      Optional<byte[]> content =
          Files.isRegularFile(entry) ? readFromJar(entry, name) : Disk.read(entry.resolve(name));
      if (content.isPresent()) {
        return content;
      }
    }
    return Optional.empty();
  }

  private Optional<byte[]> readFromJar(Path file, String name) throws IOException {
    ZipFile jar = jars.get(file);
    if (jar == null) {
      try {
        jar = new ZipFile(file.toFile());
      } catch (ZipException notAJar) {
        return Optional.empty();
      }
      jars.put(file, jar);
    }
    ZipEntry entry = jar.getEntry(name);
    if (entry == null || entry.isDirectory()) {
      return Optional.empty();
    }
    try (InputStream in = jar.getInputStream(entry)) {
      return Optional.of(Disk.read(in));
    }
  }

  @Override
  public void close() throws IOException {
    for (ZipFile jar : jars.values()) {
      jar.close();
    }
  }
}
