package dev.modelfile.runtime.internal.prompt;

import dev.modelfile.runtime.internal.prompt.Samples.Sample;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a template puts around the messages of a chat with two turns.
 *
 * @param opening what comes before the user's text in a first turn
 * @param beforeReply what comes between the user's text and an earlier reply
 * @param afterReply what comes between that reply and the user's next text
 * @param ending what comes after the user's last text, where the model takes over
 */
record Turns(String opening, String beforeReply, String afterReply, String ending) {

  /**
   * Returns null unless the prompt has all three messages in order, as that of a guard model may
   * not.
   */
  static @Nullable Turns of(Samples samples) {
    String first = samples.prompt(Sample.QUESTION);
    String both = samples.prompt(Sample.TWO_TURNS);
    if (first == null || both == null || !first.contains(Samples.QUESTION)) {
      return null;
    }
    int reply = both.indexOf(Samples.REPLY);
    int earlier = both.lastIndexOf(Samples.EARLIER, reply);
    int question = both.indexOf(Samples.QUESTION, reply);
    if (reply < 0 || earlier < 0 || question < 0) {
      return null;
    }
    return new Turns(
        first.substring(0, first.indexOf(Samples.QUESTION)),
        both.substring(earlier + Samples.EARLIER.length(), reply),
        both.substring(reply + Samples.REPLY.length(), question),
        both.substring(both.lastIndexOf(Samples.QUESTION) + Samples.QUESTION.length()));
  }

  /** Returns the marker that ends the user's turn, or empty text. */
  String userEnd() {
    String tag = Markers.leadingTag(beforeReply);
    boolean isFollowed = !beforeReply.strip().equals(tag);
    return Markers.isMarker(tag) && (Markers.closes(tag) || (isFollowed && !Markers.opens(tag)))
        ? tag
        : "";
  }

  /** Returns the tags that end an earlier reply, in order. */
  List<String> replyEnds() {
    List<String> ends = new ArrayList<>();
    String rest = afterReply;
    for (String tag = Markers.leadingTag(rest);
        !tag.isEmpty() && !startsATurn(tag) && ends.size() < 4;
        tag = Markers.leadingTag(rest)) {
      ends.add(tag);
      rest = rest.stripLeading().substring(tag.length());
    }
    return ends;
  }

  private boolean startsATurn(String tag) {
    return Markers.opens(tag)
        || (!Markers.closes(tag) && !tag.equals(userEnd()) && opening.contains(tag));
  }

  /** Whether an earlier reply is followed by nothing but blanks and the start of the next turn. */
  boolean replyRunsOn() {
    if (!Markers.leadingTag(afterReply).isEmpty()) {
      return replyEnds().isEmpty();
    }
    return opening.endsWith(afterReply.stripLeading());
  }
}
