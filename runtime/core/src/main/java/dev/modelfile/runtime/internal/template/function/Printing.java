package dev.modelfile.runtime.internal.template.function;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.Nothing;
import dev.modelfile.runtime.internal.template.value.Output;
import dev.modelfile.runtime.internal.template.value.Printer;
import dev.modelfile.runtime.internal.template.value.Utf8;
import dev.modelfile.runtime.internal.template.value.Verb;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code print}, {@code println}, and the three functions that escape what they print. */
final class Printing {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private Printing() {}

  static String print(Object[] arguments, Budget budget) {
    Output out = new Output(budget);
    for (int i = 0; i < arguments.length; i++) {
      boolean spaced =
          i > 0 && !(arguments[i - 1] instanceof String) && !(arguments[i] instanceof String);
      Printer.printArgument(arguments[i], Verb.DEFAULT, spaced ? out.add(" ") : out);
    }
    return out.finish();
  }

  static String println(Object[] arguments, Budget budget) {
    Output out = new Output(budget);
    for (int i = 0; i < arguments.length; i++) {
      Printer.printArgument(arguments[i], Verb.DEFAULT, i > 0 ? out.add(" ") : out);
    }
    return out.add("\n").finish();
  }

  static String escape(Object[] arguments, IntFunction<@Nullable String> escapeOf, Budget budget) {
    Output plain = new Output(budget);
    for (int i = 0; i < arguments.length; i++) {
      boolean spaced = i > 0 && !printsAsText(arguments[i - 1]) && !printsAsText(arguments[i]);
      Printer.printAction(arguments[i], spaced ? plain.add(" ") : plain);
    }
    return new Output(budget).addEscaped(plain.finish(), escapeOf).finish();
  }

  private static boolean printsAsText(Object value) {
    return value instanceof String || value instanceof Nothing;
  }

  static @Nullable String html(int c) {
    return switch (c) {
      case 0 -> "\uFFFD";
      case '"', '\'' -> "&#" + c + ";";
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      default -> null;
    };
  }

  static @Nullable String js(int c) {
    if (c == '\\' || c == '\'' || c == '"') {
      return "\\" + (char) c;
    }
    boolean plain =
        c < 0x80
            ? c >= ' ' && "<>&=".indexOf(c) < 0
            : Characters.isPrintable(c) || Utf8.isLooseByte(c);
    return plain ? null : String.format(Locale.ROOT, "\\u%04X", c);
  }

  static @Nullable String urlQuery(int c) {
    if (Characters.isWord(c) || c == '-' || c == '.' || c == '~') {
      return null;
    }
    return c == ' '
        ? "+"
        : Utf8.bytesOf(c)
            .mapToObj(b -> "%" + HEX.toHexDigits((byte) b))
            .collect(Collectors.joining());
  }
}
