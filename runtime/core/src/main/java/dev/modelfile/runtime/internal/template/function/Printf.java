package dev.modelfile.runtime.internal.template.function;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.Complex;
import dev.modelfile.runtime.internal.template.value.Nothing;
import dev.modelfile.runtime.internal.template.value.Output;
import dev.modelfile.runtime.internal.template.value.Printer;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Type;
import dev.modelfile.runtime.internal.template.value.Verb;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Go's {@code printf}, with its complaints in the output. What is not supported is an error. */
public final class Printf {
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "%(?<flags>[-+# 0]{0,9}+)(?<width>\\*|\\d{0,6}+)(?:\\.(?<precision>\\*|\\d{0,6}+))?"
              + "(?:\\[(?<index>[1-9]\\d{0,5})])?(?<letter>[a-zA-Z%&&[^pTUOw]]|\\z)");

  private static final Pattern LONG_SIZE = Pattern.compile("(?<!\\d)([1-9])\\d{1,5}+(?![\\d\\]])");

  /** Go refuses a larger width or precision. */
  private static final int LARGEST_SIZE = 1_000_000;

  private final Object[] arguments;
  private final Output out;
  private int next = 1;
  private boolean reordered;

  private Printf(Object[] arguments, Budget budget) {
    this.arguments = arguments;
    this.out = new Output(budget);
  }

  static Type requireFormat(Type type) {
    if (type != Type.STRING && type != Type.ANY) {
      throw new TemplateError(
          "the format of printf is text, not " + type.noun(), "Put a format such as \"%v\" first.");
    }
    return Type.STRING;
  }

  static String format(Object[] arguments, Budget budget) {
    requireFormat(Type.of(arguments[0]));
    return new Printf(arguments, budget).run((String) arguments[0]);
  }

  /**
   * Fails as rendering would if a format needs more of Go's printf than is here, for arguments of
   * these types.
   */
  public static void requireSupported(String format, List<Type> types) {
    Object[] samples = new Object[types.size() + 1];
    // Sizes are cut to one digit, so that trying a format costs no more than reading it.
    samples[0] = LONG_SIZE.matcher(format).replaceAll("$1");
    for (int i = 0; i < types.size(); i++) {
      samples[i + 1] =
          switch (types.get(i)) {
            case INT, BYTE -> 1L;
            case FLOAT -> 1.0;
            case BOOL -> true;
            case COMPLEX -> new Complex(0, 1);
            // Nothing prints under every directive, so what is known only at run time draws no
            // complaint.
            case ANY, NOTHING -> Nothing.NIL;
            default -> "";
          };
    }
    format(samples, Budget.full());
  }

  private String run(String format) {
    Matcher directive = DIRECTIVE.matcher(format);
    int from = 0;
    for (int at = format.indexOf('%'); at >= 0; at = format.indexOf('%', from)) {
      if (!directive.region(at, format.length()).lookingAt()) {
        throw unsupported(format.substring(at));
      }
      out.add(format.substring(from, at));
      from = directive.end();
      print(directive);
    }
    out.add(format.substring(from));
    if (!reordered) {
      printUnused();
    }
    return out.finish();
  }

  private void print(Matcher directive) {
    String flags = directive.group("flags");
    int width = width(directive.group("width"));
    int precision = precision(directive.group("precision"));
    String letter = directive.group("letter");
    if (directive.group("index") != null) {
      reordered = true;
      next = Integer.parseInt(directive.group("index"));
      if (next >= arguments.length || letter.isEmpty()) {
        throw new TemplateError(
            "printf has no argument " + next + " to print", "Arguments are numbered from 1.");
      }
    }
    if (letter.isEmpty() || letter.equals("%")) {
      out.add(letter.isEmpty() ? "%!(NOVERB)" : "%");
    } else if (next >= arguments.length) {
      out.add("%!" + letter + "(MISSING)");
    } else {
      Verb verb =
          new Verb(letter.charAt(0), width < 0 ? flags + "-" : flags, Math.abs(width), precision);
      Printer.printArgument(arguments[next++], verb, out);
    }
  }

  /** Returns the width, which is negative to pad on the right. */
  private int width(String written) {
    if (!written.equals("*")) {
      return Integer.parseInt("0" + written);
    }
    Integer given = takeSize();
    if (given == null) {
      out.add("%!(BADWIDTH)");
    }
    return given == null ? 0 : given;
  }

  /** Returns the precision, or -1 if there is none. */
  private int precision(@Nullable String written) {
    if (written == null || !written.equals("*")) {
      return written == null ? -1 : Integer.parseInt("0" + written);
    }
    Integer given = takeSize();
    if (given == null || given < 0) {
      out.add("%!(BADPREC)");
      return -1;
    }
    return given;
  }

  /** Uses up the argument that a star stands for, and returns it if it is a size. */
  private @Nullable Integer takeSize() {
    Object given = next < arguments.length ? arguments[next++] : Nothing.MISSING;
    if (!Type.of(given).isInteger()) {
      return null;
    }
    long size = ((Number) given).longValue();
    return size < -LARGEST_SIZE || size > LARGEST_SIZE ? null : (int) size;
  }

  private void printUnused() {
    for (int i = next; i < arguments.length; i++) {
      out.add(i == next ? "%!(EXTRA " : ", ");
      if (!(arguments[i] instanceof Nothing)) {
        out.add(Verb.goName(Type.of(arguments[i]))).add("=");
      }
      Printer.printArgument(arguments[i], Verb.DEFAULT, out);
    }
    out.add(next < arguments.length ? ")" : "");
  }

  private static TemplateError unsupported(String rest) {
    return new TemplateError(
        "printf does not support the directive at " + Characters.quoted(rest),
        "Use one of %v %s %q %d %x %X %o %b %c %t %f %e %g, or %% for a percent sign.");
  }
}
