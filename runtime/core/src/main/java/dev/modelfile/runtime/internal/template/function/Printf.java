package dev.modelfile.runtime.internal.template.function;

import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.Nothing;
import dev.modelfile.runtime.internal.template.value.Output;
import dev.modelfile.runtime.internal.template.value.Printer;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Type;
import dev.modelfile.runtime.internal.template.value.Verb;
import dev.modelfile.runtime.internal.text.Characters;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Go's {@code printf}, with its complaints in the output. What is not supported is an error. */
final class Printf {
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "%([-+#"
              + " 0]{0,9}+)(\\d{0,6}+)(?:\\.(\\d{0,6}+))?(?:\\[([1-9]\\d{0,5})])?([a-zA-Z%&&[^pTUOw]]|\\z)");

  private Printf() {}

  static Type requireFormat(Type type) {
    if (type != Type.STRING && type != Type.ANY) {
      throw new TemplateError(
          "the format of printf is text, not " + type.noun(), "Put a format such as \"%v\" first.");
    }
    return Type.STRING;
  }

  static String format(Object[] arguments, Budget budget) {
    requireFormat(Type.of(arguments[0]));
    String format = (String) arguments[0];
    Output out = new Output(budget);
    Matcher directive = DIRECTIVE.matcher(format);
    int next = 1;
    int from = 0;
    boolean reordered = false;
    for (int at = format.indexOf('%'); at >= 0; at = format.indexOf('%', from)) {
      if (!directive.region(at, format.length()).lookingAt()) {
        throw unsupported(format.substring(at));
      }
      out.add(format.substring(from, at));
      from = directive.end();
      boolean numbered = directive.group(4) != null;
      if (numbered) {
        reordered = true;
        next = Integer.parseInt(directive.group(4));
      }
      String letter = directive.group(5);
      if (numbered && (next >= arguments.length || letter.isEmpty())) {
        throw new TemplateError(
            "printf has no argument " + next + " to print", "Arguments are numbered from 1.");
      } else if (letter.isEmpty() || letter.equals("%")) {
        out.add(letter.isEmpty() ? "%!(NOVERB)" : "%");
      } else if (next >= arguments.length) {
        out.add("%!" + letter + "(MISSING)");
      } else {
        Printer.printArgument(arguments[next++], verbOf(directive), out);
      }
    }
    out.add(format.substring(from));
    if (!reordered) {
      printUnused(arguments, next, out);
    }
    return out.finish();
  }

  private static Verb verbOf(Matcher directive) {
    String precision = directive.group(3);
    return new Verb(
        directive.group(5).charAt(0),
        directive.group(1),
        Integer.parseInt("0" + directive.group(2)),
        precision == null ? -1 : Integer.parseInt("0" + precision));
  }

  private static void printUnused(Object[] arguments, int first, Output out) {
    for (int i = first; i < arguments.length; i++) {
      out.add(i == first ? "%!(EXTRA " : ", ");
      if (!(arguments[i] instanceof Nothing)) {
        out.add(Verb.goName(Type.of(arguments[i]))).add("=");
      }
      Printer.printArgument(arguments[i], Verb.DEFAULT, out);
    }
    out.add(first < arguments.length ? ")" : "");
  }

  private static TemplateError unsupported(String rest) {
    return new TemplateError(
        "printf does not support the directive at " + Characters.quoted(rest),
        "Use one of %v %s %q %d %x %X %o %b %c %t %f %e %g, or %% for a percent sign.");
  }
}
