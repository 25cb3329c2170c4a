package dev.modelfile.processor.tools;

import dev.modelfile.processor.Rounds;
import dev.modelfile.processor.find.Sources;
import dev.modelfile.processor.inputs.LayoutFile;
import dev.modelfile.processor.read.Javac;
import dev.modelfile.processor.read.ModelClass;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the processor's own rounds make of some annotated files, with nothing compiled.
 *
 * @param unread why a base may be missing from the models
 * @param unfinished why anything at all may be
 */
record Rehearsal(List<ModelClass> models, List<String> unread, List<String> unfinished) {
  /**
   * Runs the rounds.
   *
   * @param recordsIn where to record what each annotation reads, if that is wanted
   */
  static Rehearsal of(Sources sources, List<Path> javaFiles, @Nullable LayoutFile recordsIn)
      throws IOException {
    Rehearsal result = new Rehearsal(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    List<Rounds> started = new ArrayList<>();
    String failure =
        Javac.run(
            sources,
            javaFiles,
            (environment, round) -> {
              if (started.isEmpty()) {
                started.add(new Rounds(environment, sources.searchPath(), recordsIn));
              }
              if (round.processingOver()) {
                result.finish(started.get(0));
              } else {
                started.get(0).process(round);
              }
            });
    if (failure != null) {
      result.unread.add(failure);
      result.unfinished.add(failure);
    }
    return result;
  }

  private void finish(Rounds rounds) throws IOException {
    rounds.waiting().forEach(type -> unfinished.add(lacksAConstant(type)));
    rounds.readWaiting().forEach(type -> unread.add(lacksAConstant(type)));
    for (String type : rounds.broken()) {
      String why = "a file of the annotation on " + type + " could not be read";
      unread.add(why);
      unfinished.add(why);
    }
    models.addAll(rounds.models());
  }

  private static String lacksAConstant(String type) {
    return "the annotation on " + type + " uses a constant that was not found";
  }
}
