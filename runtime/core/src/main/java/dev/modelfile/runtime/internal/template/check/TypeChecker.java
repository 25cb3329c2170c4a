package dev.modelfile.runtime.internal.template.check;

import dev.modelfile.runtime.internal.shared.diagnostic.Code;
import dev.modelfile.runtime.internal.template.parse.Definition;
import dev.modelfile.runtime.internal.template.parse.Expr;
import dev.modelfile.runtime.internal.template.parse.Node;
import dev.modelfile.runtime.internal.template.render.LastTurn;
import dev.modelfile.runtime.internal.template.render.Program;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import dev.modelfile.runtime.internal.template.value.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows the type of dot and of each variable through every branch, taken or not. */
final class TypeChecker {
  /** A later assignment in a loop changes an earlier read, so types settle over a few passes. */
  private static final int SETTLING_PASSES = 3;

  private final Program program;
  private final Runs runs;
  private final TypeDiagnostics diagnostics;
  private final Map<Definition, List<Visit>> visited = new HashMap<>();
  private final Deque<Visit> pending = new ArrayDeque<>();

  /** A definition, with one of the ways in which it is called. */
  private record Visit(Definition definition, Type dot, Reach reach) {}

  private TypeChecker(Program program, TypeDiagnostics diagnostics) {
    this.program = program;
    this.runs = new Runs(program);
    this.diagnostics = diagnostics;
  }

  static void check(Program program, TypeDiagnostics diagnostics) {
    TypeChecker checker = new TypeChecker(program, diagnostics);
    checker.checkFrom(new Visit(program.tree().main(), Type.REQUEST, checker.runs.possible));
    Set<Definition> called = new HashSet<>(checker.visited.keySet());
    for (Definition definition : program.tree().definitions()) {
      if (!called.contains(definition)) {
        checker.checkFrom(new Visit(definition, Type.ANY, Reach.NONE));
      }
    }
    LastTurn lastTurn = program.lastTurn().orElse(null);
    Expr response = lastTurn == null ? null : lastTurn.crash().orElse(null);
    if (response != null) {
      diagnostics.warn(
          Code.TYPE_MISMATCH,
          new TemplateError(
                  "Ollama crashes on a chat when .Response is printed in a branch that has an else",
                  "Print .Response after the block.")
              .at(response.start(), response.end()));
    }
  }

  private void checkFrom(Visit first) {
    schedule(first);
    while (!pending.isEmpty()) {
      Visit visit = pending.remove();
      Variables variables = new Variables(visit.definition().slots());
      settle(visit, variables);
      new Walk(variables, true).start(visit);
    }
  }

  private void settle(Visit visit, Variables variables) {
    diagnostics.mute(true);
    for (int pass = 1; ; pass++) {
      new Walk(variables, false).start(visit);
      if (!variables.restart()) {
        break;
      }
      if (pass == SETTLING_PASSES) {
        variables.widenAll();
        break;
      }
    }
    diagnostics.mute(false);
  }

  private void schedule(Visit visit) {
    visited.putIfAbsent(visit.definition(), new ArrayList<>());
    List<Visit> earlier = visited.get(visit.definition());
    for (Visit other : earlier) {
      if (other.dot() == visit.dot() && other.reach().isSameAs(visit.reach())) {
        return;
      }
    }
    earlier.add(visit);
    pending.add(visit);
  }

  /** One pass over a definition. */
  private final class Walk {
    private final Variables variables;
    private final ExprTypes types;
    private final boolean followsCalls;

    Walk(Variables variables, boolean followsCalls) {
      this.variables = variables;
      this.followsCalls = followsCalls;
      this.types = new ExprTypes(runs, variables, diagnostics, program.lastTurn().orElse(null));
    }

    void start(Visit visit) {
      Inferred dot = Inferred.of(visit.dot());
      variables.write(0, dot);
      nodes(visit.definition().body(), dot, visit.reach());
    }

    private void nodes(Node[] body, Inferred dot, Reach reach) {
      for (Node node : body) {
        if (node instanceof Node.Action action) {
          Inferred value = types.infer(action.value(), dot, reach);
          if (!(action.value() instanceof Expr.Bind)) {
            types.print(value, action.value(), reach);
          }
        } else if (node instanceof Node.Branch branch) {
          branch(branch, dot, reach);
        } else if (node instanceof Node.Range range) {
          range(range, dot, reach);
        } else if (node instanceof Node.Include include) {
          include(include, dot, reach);
        }
      }
    }

    private void block(Node @Nullable [] body, Inferred dot, Reach reach) {
      if (body != null) {
        variables.enter(false);
        nodes(body, dot, reach);
        variables.leave();
      }
    }

    private void branch(Node.Branch branch, Inferred dot, Reach reach) {
      Reach remaining = reach;
      variables.enter(false);
      for (Node.Arm arm : branch.arms()) {
        Inferred condition = types.infer(arm.condition(), dot, remaining);
        block(arm.body(), branch.setsDot() ? condition : dot, remaining.and(condition.mayBeTrue()));
        remaining = remaining.and(condition.mayBeFalse());
      }
      block(branch.otherwise(), dot, remaining);
      variables.leave();
    }

    private void range(Node.Range range, Inferred dot, Reach reach) {
      Expr.Bind bind = range.source() instanceof Expr.Bind names ? names : null;
      Expr expr = bind == null ? range.source() : bind.value();
      Inferred source = types.infer(expr, dot, reach);
      types.use(source, reach);
      boolean hasKey = bind != null && bind.keySlot() >= 0;
      Type type = source.type();
      try {
        type.requireRangeable(hasKey);
      } catch (TemplateError error) {
        diagnostics.broken(Code.TYPE_MISMATCH, error.at(expr.start(), expr.end()));
        type = Type.ANY;
      }
      Type key =
          type == Type.ANY ? Type.ANY : type.shape() == Type.Shape.LIST ? Type.INT : Type.STRING;
      Inferred element =
          Inferred.of(type == Type.PROPERTY_ITERATOR && !hasKey ? key : type.element());
      variables.enter(true);
      write(bind, Inferred.of(key), element);
      nodes(range.body(), element, reach.and(source.mayBeTrue()));
      variables.leave();
      if (range.otherwise() != null) {
        // With nothing to loop over, the variables hold the empty source itself.
        variables.enter(false);
        write(bind, source, source);
        nodes(range.otherwise(), dot, reach.and(source.mayBeFalse()));
        variables.leave();
      }
    }

    private void write(Expr.@Nullable Bind bind, Inferred key, Inferred value) {
      if (bind != null) {
        if (bind.keySlot() >= 0) {
          variables.write(bind.keySlot(), key);
        }
        variables.write(bind.slot(), value);
      }
    }

    private void include(Node.Include include, Inferred dot, Reach reach) {
      Inferred argument = types.infer(include.argument(), dot, reach);
      types.use(argument, reach);
      try {
        include.target().requireDefined();
      } catch (TemplateError error) {
        diagnostics.broken(Code.TYPE_MISMATCH, error.at(include.start(), include.end()));
        return;
      }
      types.requireNotInLastTurn("other templates", include.start(), include.end(), reach);
      if (followsCalls) {
        schedule(new Visit(include.target(), argument.type(), reach.withoutLastTurn()));
      }
    }
  }
}
