package dev.modelfile.lsp;

import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/**
 * One version of an editor's text. The protocol counts lines from 0 and columns in UTF-16 units,
 * while a diagnostic counts from 1 and in code points; both convert through offsets here.
 */
final class Document {
  private static final Pattern LINE_BREAK = Pattern.compile("\r\n|\r|\n");

  /** The reader takes all the CRs before an LF for one line break. */
  private static final Pattern READERS_LINE_BREAK = Pattern.compile("(?<!\r)\r*+\n|\r");

  private final String uri;
  private final int version;
  private final String text;
  private final int[] lineStarts;
  private final int[] readersLineStarts;

  Document(String uri, int version, String text) {
    this.uri = uri;
    this.version = version;
    this.text = text;
    this.lineStarts = lineStarts(LINE_BREAK, 0);
    this.readersLineStarts = lineStarts(READERS_LINE_BREAK, contentStart());
  }

  private int[] lineStarts(Pattern lineBreak, int first) {
    IntStream later = lineBreak.matcher(text).results().mapToInt(MatchResult::end);
    return IntStream.concat(IntStream.of(first), later).toArray();
  }

  String uri() {
    return uri;
  }

  int version() {
    return version;
  }

  String text() {
    return text;
  }

  /** Returns the offset after any byte order mark. */
  int contentStart() {
    return text.startsWith("\uFEFF") ? 1 : 0;
  }

  /** Returns the file that the text would be saved as, if it is on this machine. */
  Optional<Path> file() {
    try {
      // Some editors leave a space in an address as it is.
      URI address = URI.create(uri.replace(" ", "%20"));
      return "file".equalsIgnoreCase(address.getScheme())
          ? Optional.of(Path.of(URI.create(address.toASCIIString())))
              .filter(file -> file.getParent() != null)
          : Optional.empty();
    } catch (IllegalArgumentException noPath) {
      return Optional.empty();
    }
  }

  Document changed(int newVersion, TextDocumentContentChangeEvent change) {
    Range range = change.getRange();
    if (range == null) {
      return new Document(uri, newVersion, change.getText());
    }
    int start = offset(range.getStart());
    int end = Math.max(start, offset(range.getEnd()));
    return new Document(
        uri, newVersion, text.substring(0, start) + change.getText() + text.substring(end));
  }

  /**
   * Returns a position's offset. One past the end of a line, or of the text, stands for that end.
   */
  int offset(Position position) {
    if (position.getLine() >= lineStarts.length) {
      return text.length();
    }
    int start = lineStarts[Math.max(0, position.getLine())];
    return start + Math.min(Math.max(0, position.getCharacter()), lineEnd(start) - start);
  }

  Position position(int offset) {
    int line = line(offset);
    return new Position(line, offset - lineStarts[line]);
  }

  Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  /** Returns the range between two of a diagnostic's places. */
  Range range(int line, int column, int endLine, int endColumn) {
    return range(readersOffset(line, column), readersOffset(endLine, endColumn));
  }

  private int readersOffset(int line, int column) {
    if (line > readersLineStarts.length) {
      return text.length();
    }
    int start = readersLineStarts[line - 1];
    int length = text.codePointCount(start, lineEnd(start));
    return text.offsetByCodePoints(start, Math.min(column - 1, length));
  }

  int lineStart(int offset) {
    return lineStarts[line(offset)];
  }

  /** Returns where the line with this offset ends, before its line break. */
  int lineEnd(int offset) {
    int next = line(offset) + 1;
    if (next == lineStarts.length) {
      return text.length();
    }
    return lineStarts[next] - (text.startsWith("\r\n", lineStarts[next] - 2) ? 2 : 1);
  }

  private int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found : -found - 2;
  }

  /** Gives new text the line endings that this text has. */
  String withOwnLineEndings(String newText) {
    return text.startsWith("\r\n", lineEnd(0)) ? newText.replace("\n", "\r\n") : newText;
  }
}
