package dev.modelfile.runtime.internal.template.render;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelfile.Chat;
import dev.modelfile.runtime.internal.shared.text.Limits;
import dev.modelfile.runtime.internal.template.function.Builtin;
import dev.modelfile.runtime.internal.template.function.Comparisons;
import dev.modelfile.runtime.internal.template.parse.Expr;
import dev.modelfile.runtime.internal.template.parse.Node;
import dev.modelfile.runtime.internal.template.parse.Node.Jump;
import dev.modelfile.runtime.internal.template.value.Budget;
import dev.modelfile.runtime.internal.template.value.Dict;
import dev.modelfile.runtime.internal.template.value.Field;
import dev.modelfile.runtime.internal.template.value.Nothing;
import dev.modelfile.runtime.internal.template.value.Output;
import dev.modelfile.runtime.internal.template.value.Printer;
import dev.modelfile.runtime.internal.template.value.Seq;
import dev.modelfile.runtime.internal.template.value.Struct;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Truth;
import dev.modelfile.runtime.internal.template.value.Type;
import org.jspecify.annotations.Nullable;

/** Walks a tree and collects its output. One is made for each render. */
final class Interpreter {
  /** Each value is within the limit, but many together must not exhaust the heap either. */
  private static final long MAX_HELD_CHARS = Limits.PROMPT_BYTES * 3L / 2;

  private final Output out;
  private final Budget budget;
  private final Chat chat;
  private Object[] variables = {};
  private int calls;
  private int stackDepth;
  private long charsInVariables;
  private long charsInResults;

  Interpreter(Output out, Chat chat) {
    this.out = out;
    this.budget = out.budget();
    this.chat = chat;
  }

  /** Runs a body with variables of its own. */
  void run(Node[] body, int slots, Object dot) {
    Object[] callers = variables;
    long callersChars = charsInVariables;
    budget.spendWork(slots);
    variables = new Object[slots];
    variables[0] = dot;
    walk(body, dot);
    variables = callers;
    charsInVariables = callersChars;
  }

  /** Returns the break or continue that ended the body early, if one did. */
  private @Nullable Jump walk(Node[] body, Object dot) {
    budget.spendWork(body.length);
    long resultsInUse = charsInResults;
    for (Node node : body) {
      if (node instanceof Node.Text text) {
        out.add(text.text());
      } else if (node instanceof Node.Action action) {
        print(action.value(), dot);
      } else {
        Jump jump = control(node, dot);
        if (jump != null) {
          charsInResults = resultsInUse;
          return jump;
        }
      }
      charsInResults = resultsInUse;
    }
    return null;
  }

  private void print(Expr expr, Object dot) {
    Object value = evaluate(expr, dot);
    if (expr instanceof Expr.Bind) {
      return;
    }
    try {
      if (value instanceof String text) {
        out.add(text);
      } else {
        Printer.printAction(value, out);
      }
    } catch (TemplateError error) {
      throw error.at(expr.start(), expr.end());
    }
  }

  private @Nullable Jump control(Node node, Object dot) {
    if (node instanceof Node.Branch branch) {
      return branch(branch, dot);
    } else if (node instanceof Node.Range range) {
      return range(range, dot);
    } else if (node instanceof Node.Include include) {
      include(include, dot);
      return null;
    }
    return (Jump) node;
  }

  private @Nullable Jump branch(Node.Branch branch, Object dot) {
    budget.spendWork(branch.arms().length);
    for (Node.Arm arm : branch.arms()) {
      Object value = evaluate(arm.condition(), dot);
      if (Truth.of(value)) {
        return walk(arm.body(), branch.setsDot() ? value : dot);
      }
    }
    return branch.otherwise() == null ? null : walk(branch.otherwise(), dot);
  }

  private @Nullable Jump range(Node.Range range, Object dot) {
    Object source = evaluate(range.source(), dot);
    try {
      if (loop(range, source) || range.otherwise() == null) {
        return null;
      }
    } catch (TemplateError error) {
      throw error.at(range.source().start(), range.source().end());
    }
    // In Go, a break in the else of a range ends only that range.
    return walk(range.otherwise(), dot) == Jump.CONTINUE ? Jump.CONTINUE : null;
  }

  /** Returns false if there was nothing to loop over. */
  private boolean loop(Node.Range range, Object source) {
    Expr.Bind bind = range.source() instanceof Expr.Bind names ? names : null;
    boolean hasKey = bind != null && bind.keySlot() >= 0;
    Type type = Type.of(source);
    type.requireRangeable(hasKey);
    long size =
        source instanceof Seq list
            ? list.size()
            : source instanceof Dict map
                ? map.size()
                : source instanceof Number count ? count.longValue() : 0;
    for (int i = 0; i < size; i++) {
      budget.spendRound();
      Object element;
      if (source instanceof Seq list) {
        element = list.get(i);
      } else if (source instanceof Dict map) {
        element = type == Type.PROPERTY_ITERATOR && !hasKey ? map.key(i) : map.value(i);
      } else {
        element = type == Type.BYTE ? (Object) (short) i : (Object) (long) i;
      }
      if (bind != null) {
        if (hasKey) {
          store(bind.keySlot(), source instanceof Dict map ? map.key(i) : (Object) (long) i);
        }
        store(bind.slot(), element);
      }
      Node[] body =
          element instanceof Struct.OfMessage message
              ? range.bodyByRole().get(message.role())
              : range.body();
      if (walk(body, element) == Jump.BREAK) {
        break;
      }
    }
    return size > 0;
  }

  private void include(Node.Include include, Object dot) {
    Object argument = settled(evaluate(include.argument(), dot));
    calls++;
    stackDepth += include.depth() + 1;
    try {
      if (calls > Limits.TEMPLATE_DEPTH || stackDepth > Limits.TEMPLATE_STACK) {
        throw TemplateError.pastLimit(
            "templates call each other more than "
                + Limits.TEMPLATE_DEPTH
                + " levels deep, or "
                + Limits.TEMPLATE_STACK
                + " with their blocks",
            "Check that the recursion ends.");
      }
      budget.spendRound();
      run(include.target().body(), include.target().slots(), argument);
    } catch (TemplateError error) {
      throw error.at(include.start(), include.end());
    }
    calls--;
    stackDepth -= include.depth() + 1;
  }

  private Object evaluate(Expr expr, Object dot) {
    if (expr instanceof Expr.Access access) {
      return access(access, dot);
    } else if (expr instanceof Expr.Constant constant) {
      return constant.value();
    } else if (expr instanceof Expr.Variable variable) {
      return requireNonNullElse(variables[variable.slot()], Nothing.MISSING);
    }
    return evaluateCompound(expr, dot);
  }

  private Object evaluateCompound(Expr expr, Object dot) {
    if (expr instanceof Expr.Call call) {
      return call(call, dot, null);
    } else if (expr instanceof Expr.Group group) {
      budget.spendWork(1);
      return settled(evaluate(group.inner(), dot));
    } else if (expr instanceof Expr.Bind bind) {
      Object value = settled(evaluate(bind.value(), dot));
      if (bind.keySlot() >= 0) {
        store(bind.keySlot(), value);
      }
      store(bind.slot(), value);
      return value;
    } else if (expr instanceof Expr.Pipe pipe) {
      return pipe(pipe.stages(), dot);
    } else if (expr instanceof Expr.Broken broken) {
      throw broken.error();
    }
    return dot;
  }

  private Object pipe(Expr[] stages, Object dot) {
    long resultsInUse = charsInResults;
    Object value = evaluate(stages[0], dot);
    for (int i = 1; i < stages.length; i++) {
      // Each stage's result takes the place of the one before.
      charsInResults = resultsInUse;
      value =
          stages[i] instanceof Expr.Call call ? call(call, dot, value) : evaluate(stages[i], dot);
    }
    return value;
  }

  private Object access(Expr.Access access, Object dot) {
    Object value = access.target() == null ? dot : evaluate(access.target(), dot);
    try {
      for (Field field : access.path()) {
        value = field.read(value, budget);
        if (value == Nothing.MISSING) {
          break;
        }
      }
      return value;
    } catch (TemplateError error) {
      throw error.at(access.start(), access.end());
    }
  }

  private Object call(Expr.Call call, Object dot, @Nullable Object piped) {
    Expr[] written = call.arguments();
    int count = written.length + (piped == null ? 0 : 1);
    try {
      call.function().requireArity(count);
      budget.spendWork(count + 1);
      if (call.function() == Builtin.AND || call.function() == Builtin.OR) {
        return firstWithTruth(call.function() == Builtin.OR, written, dot, piped);
      }
      if (call.function() == Builtin.EQ && piped == null && count == 2) {
        return equal(evaluate(written[0], dot), evaluate(written[1], dot));
      }
      long resultsInUse = charsInResults;
      Object[] arguments = new Object[count];
      for (int i = 0; i < count; i++) {
        arguments[i] = i < written.length ? evaluate(written[i], dot) : requireNonNull(piped);
        budget.spendWork(charsIn(arguments[i]));
      }
      Object result = call.function().apply(arguments, budget, chat);
      charsInResults = resultsInUse + charsIn(result);
      if (charsInResults + charsInVariables > MAX_HELD_CHARS) {
        throw budget.tooLarge();
      }
      return result;
    } catch (TemplateError error) {
      throw error.at(call.start(), call.end());
    }
  }

  /** Most calls test a message's role, and this spares them an array of arguments. */
  private boolean equal(Object left, Object right) {
    budget.spendWork(charsIn(left));
    return Comparisons.equal(left, right);
  }

  private Object firstWithTruth(
      boolean wanted, Expr[] arguments, Object dot, @Nullable Object piped) {
    Object value = Nothing.MISSING;
    for (Expr argument : arguments) {
      value = evaluate(argument, dot);
      if (Truth.of(value) == wanted) {
        return value;
      }
    }
    return piped == null ? value : piped;
  }

  private void store(int slot, Object value) {
    charsInVariables += charsIn(value) - charsIn(variables[slot]);
    variables[slot] = value;
  }

  private static int charsIn(@Nullable Object value) {
    return value instanceof String text ? text.length() : 0;
  }

  private static Object settled(Object value) {
    return value == Nothing.NIL ? Nothing.MISSING : value;
  }
}
