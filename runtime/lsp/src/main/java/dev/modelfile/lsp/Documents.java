package dev.modelfile.lsp;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.internal.shared.spec.Specs;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/**
 * The open documents, and the requests about them. The thread that reads messages only keeps the
 * texts current. One worker does the rest, so that it can skip versions that typing has overtaken.
 */
final class Documents implements TextDocumentService {
  private final Map<String, Document> open = new ConcurrentHashMap<>();
  private final Checker checker;
  private final ScheduledExecutorService worker;
  private final Consumer<PublishDiagnosticsParams> editor;
  private volatile Abilities abilities = Abilities.NONE;

  Documents(
      Checker checker, ScheduledExecutorService worker, Consumer<PublishDiagnosticsParams> editor) {
    this.checker = checker;
    this.worker = worker;
    this.editor = editor;
  }

  void serve(Abilities ofEditor) {
    abilities = ofEditor;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    // The project's files may have changed while no document needed them.
    if (open.isEmpty()) {
      worker.execute(checker::startOver);
    }
    update(new Document(item.getUri(), item.getVersion(), item.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    Document document = open.get(params.getTextDocument().getUri());
    if (document != null) {
      int version = requireNonNullElse(params.getTextDocument().getVersion(), document.version());
      for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
        document = document.changed(version, change);
      }
      update(document);
    }
  }

  /** Weights may have come or gone since the last edit. */
  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    checkAll();
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    Document closed = open.remove(uri);
    worker.execute(
        () -> {
          if (closed != null && checker.drop(closed)) {
            checkAllNow();
          }
          editor.accept(new PublishDiagnosticsParams(uri, List.of()));
        });
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answer(
        params.getTextDocument(),
        document -> Either.forLeft(Completions.at(params.getPosition(), document, checker)));
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return answer(
        params.getTextDocument(),
        document ->
            Hovers.at(params.getPosition(), document, checker, new Markup(abilities.markdown())));
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return answer(params.getTextDocument(), Highlights::of);
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return answer(
        params.getTextDocument(),
        document ->
            new Actions(document, checker, problemsOf(document))
                .at(params.getRange(), params.getContext().getOnly()).stream()
                    .map(this::offer)
                    .toList());
  }

  /**
   * An editor that takes no actions gets commands, which come back to {@link
   * Session#executeCommand}.
   */
  private Either<Command, CodeAction> offer(CodeAction action) {
    return abilities.actionLiterals()
        ? Either.forRight(action)
        : Either.forLeft(
            new Command(action.getTitle(), Session.APPLY_EDIT, List.of(action.getEdit())));
  }

  private Problems problemsOf(Document document) {
    return new Problems(document, checker, abilities);
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return answer(params.getTextDocument(), this::format);
  }

  /** A file with an error is left alone, as {@code modelfile format} leaves it. */
  private List<TextEdit> format(Document document) {
    int start = document.contentStart();
    return checker
        .check(document)
        .spec()
        .map(Specs::formatted)
        .filter(formatted -> !formatted.equals(document.text().substring(start)))
        .map(
            formatted ->
                List.of(new TextEdit(document.range(start, document.text().length()), formatted)))
        .orElse(List.of());
  }

  void checkAll() {
    worker.execute(this::checkAllNow);
  }

  /** Runs on the worker. Not every editor reports a change to a file that it does not have open. */
  void checkIfStale() {
    if (checker.isStale()) {
      checkAllNow();
    }
  }

  private void checkAllNow() {
    open.values().forEach(checker::take);
    checker.startOver();
    open.values().forEach(this::check);
  }

  private void update(Document document) {
    open.put(document.uri(), document);
    worker.execute(() -> checkUnlessOvertaken(document));
  }

  private void checkUnlessOvertaken(Document document) {
    if (!document.equals(open.get(document.uri()))) {
      return;
    }
    if (checker.take(document)) {
      checkAllNow();
    } else {
      check(document);
    }
  }

  private void check(Document document) {
    try {
      editor.accept(
          new PublishDiagnosticsParams(
              document.uri(), problemsOf(document).diagnostics(), document.version()));
    } catch (RuntimeException e) {
      System.getLogger(Documents.class.getName())
          .log(Level.ERROR, "cannot check " + document.uri(), e);
    }
  }

  /** Answers for the text as it is now, or with null if the editor has not opened it. */
  private <T extends @Nullable Object> CompletableFuture<T> answer(
      TextDocumentIdentifier id, Function<Document, T> question) {
    Document document = open.get(id.getUri());
    return document == null
        ? CompletableFuture.completedFuture(null)
        : CompletableFuture.supplyAsync(() -> question.apply(document), worker);
  }
}
