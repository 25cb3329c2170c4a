package dev.modelfile.runtime.internal.template.parse;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.internal.shared.text.Characters;
import dev.modelfile.runtime.internal.template.value.TemplateError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses a Go template's text, blocks and definitions. It refuses what Ollama would refuse. */
public final class Parser {
  private static final int SHARED_TEXTS = 1024;

  private final Lexer lexer;
  private final PipelineParser pipelines;
  private final Map<String, Definition> definitions = new LinkedHashMap<>();

  /** A huge template repeats a few texts, and sharing them keeps its tree small. */
  private final Map<String, Node.Text> texts = new HashMap<>();

  private int openLoops;

  private Parser(String source) {
    this.lexer = new Lexer(source);
    this.pipelines = new PipelineParser(lexer);
  }

  /**
   * Parses a whole template.
   *
   * @throws TemplateError at the first mistake
   */
  public static Tree parse(String source) {
    Parser parser = new Parser(source);
    Definition main = parser.definition("");
    if (!main.define(parser.body(null), parser.pipelines.scope().slots())) {
      throw new TemplateError(
          "a define with an empty name clashes with the template itself", "Give it a name.");
    }
    List<Definition> defined = new ArrayList<>();
    for (Definition definition : parser.definitions.values()) {
      if (definition.isDefined()) {
        defined.add(definition);
      }
    }
    return new Tree(main, defined, parser.pipelines.hasLooseBytes());
  }

  /** The keyword that opened a block, to point at if the block is never closed. */
  private record Opener(String keyword, int start, int end) {}

  /** Parses nodes up to an {@code else} or {@code end}, and stops on that word. */
  private Node[] body(@Nullable Opener opener) {
    List<Node> nodes = new ArrayList<>();
    while (true) {
      addText(lexer.readText(), nodes);
      if (lexer.atEnd()) {
        if (opener != null) {
          throw new TemplateError(
                  "this " + opener.keyword() + " has no end", "Close it with {{ end }}.")
              .at(opener.start(), opener.end());
        }
        return nodes.toArray(new Node[0]);
      }
      if (!lexer.openAction()) {
        continue;
      }
      if (lexer.isWord("end") || lexer.isWord("else")) {
        if (opener == null) {
          throw lexer.error(
              "this " + lexer.text() + " belongs to no block",
              "Remove it, or an earlier {{ end }}.");
        }
        return nodes.toArray(new Node[0]);
      }
      if (opener == null && lexer.isWord("define")) {
        define();
      } else {
        nodes.add(action());
      }
    }
  }

  private void addText(String text, List<Node> nodes) {
    if (texts.size() > SHARED_TEXTS) {
      texts.clear();
    }
    if (!text.isEmpty()) {
      Node.Text node = new Node.Text(text);
      nodes.add(requireNonNullElse(texts.putIfAbsent(text, node), node));
    }
  }

  private Node action() {
    return switch (lexer.token() == Token.WORD ? lexer.text() : "") {
      case "if", "with" -> branch();
      case "range" -> range();
      case "template", "block" -> include();
      case "break" -> jump(Node.Jump.BREAK);
      case "continue" -> jump(Node.Jump.CONTINUE);
      default -> new Node.Action(pipelines.parseToClose(false));
    };
  }

  private Node branch() {
    Opener opener = open();
    Scope scope = pipelines.scope();
    Scope.Mark outside = scope.mark();
    List<Node.Arm> arms = new ArrayList<>();
    Node[] otherwise = null;
    while (true) {
      Expr condition = pipelines.parseToClose(false);
      Scope.Mark afterCondition = scope.mark();
      arms.add(new Node.Arm(condition, body(opener)));
      scope.unbindTo(afterCondition);
      if (!lexer.isWord("else")) {
        break;
      }
      lexer.advance();
      if (!lexer.isWord(opener.keyword())) {
        otherwise = elseBody(opener);
        break;
      }
      lexer.advance();
    }
    close();
    scope.resetTo(outside);
    return new Node.Branch(
        opener.keyword().equals("with"), arms.toArray(new Node.Arm[0]), otherwise);
  }

  private Node range() {
    Opener opener = open();
    Scope scope = pipelines.scope();
    Scope.Mark outside = scope.mark();
    Expr source = pipelines.parseToClose(true);
    Scope.Mark afterSource = scope.mark();
    openLoops++;
    Node[] body = body(opener);
    openLoops--;
    scope.unbindTo(afterSource);
    Node[] otherwise = null;
    if (lexer.isWord("else")) {
      lexer.advance();
      otherwise = elseBody(opener);
    }
    close();
    scope.resetTo(outside);
    return new Node.Range(source, body, otherwise);
  }

  private Node[] elseBody(Opener opener) {
    expectClose();
    return body(opener);
  }

  private Node jump(Node.Jump jump) {
    if (openLoops == 0) {
      throw lexer.error(lexer.text() + " is outside any range", "Remove it.");
    }
    lexer.advance();
    expectClose();
    return jump;
  }

  private void define() {
    Opener opener = open();
    Definition target = namedDefinition();
    expectClose();
    defineBody(target, opener);
  }

  private Node include() {
    int depth = pipelines.depth();
    Opener opener = open();
    Definition target = namedDefinition();
    if (lexer.token() == Token.CLOSE) {
      throw lexer.error(
          "Ollama refuses a " + opener.keyword() + " with no argument",
          "Pass it dot, after its name.");
    }
    Expr argument = pipelines.parseToClose(false);
    if (opener.keyword().equals("block")) {
      defineBody(target, opener);
    } else {
      pipelines.ascend();
    }
    return new Node.Include(target, argument, depth, opener.start(), argument.end());
  }

  private void defineBody(Definition target, Opener opener) {
    Scope outerScope = pipelines.scope();
    int outerLoops = openLoops;
    pipelines.useScope(new Scope());
    openLoops = 0;
    if (!target.define(body(opener), pipelines.scope().slots())) {
      throw new TemplateError("a template of this name is defined already", "Rename one of them.")
          .at(opener.start(), opener.end());
    }
    close();
    pipelines.useScope(outerScope);
    openLoops = outerLoops;
  }

  private Definition namedDefinition() {
    if (lexer.token() != Token.STRING) {
      throw lexer.error("a template's name is missing", "Put it here, in double quotes.");
    }
    try {
      Definition definition = definition(Literals.string(lexer.text()));
      lexer.advance();
      return definition;
    } catch (TemplateError error) {
      throw error.at(lexer.start(), lexer.end());
    }
  }

  private Definition definition(String name) {
    Definition fresh = new Definition(name);
    return requireNonNullElse(definitions.putIfAbsent(name, fresh), fresh);
  }

  private Opener open() {
    Opener opener = new Opener(lexer.text(), lexer.start(), lexer.end());
    pipelines.descend();
    lexer.advance();
    return opener;
  }

  private void close() {
    if (!lexer.isWord("end")) {
      throw lexer.error(
          "this block cannot take another else", "Close the block before it with {{ end }}.");
    }
    lexer.advance();
    expectClose();
    pipelines.ascend();
  }

  private void expectClose() {
    if (lexer.token() != Token.CLOSE) {
      throw lexer.error(
          "unexpected " + Characters.quoted(lexer.text()), "Close the action here with }}.");
    }
  }
}
