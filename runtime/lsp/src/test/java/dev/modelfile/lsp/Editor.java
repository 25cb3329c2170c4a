package dev.modelfile.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelfile.FileCheck;
import dev.modelfile.runtime.Modelfiles;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** An LSP4J client with one open document, talking to a server over pipes. */
final class Editor implements LanguageClient, AutoCloseable {
  private static final String ALL_CAPABILITIES =
      "{textDocument: {hover: {contentFormat: [markdown]}, publishDiagnostics: {relatedInformation:"
          + " true}, codeAction: {codeActionLiteralSupport: {codeActionKind: {valueSet: []}}}}}";
  private final CompletableFuture<WorkspaceEdit> askedFor = new CompletableFuture<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final Pipe down = Pipe.open();
  private final Future<Integer> status;
  private final LanguageServer server;
  private final List<String> tokenTypes;
  private final TextDocumentIdentifier id;
  private String text = "";
  private Position cursor = new Position(0, 0);
  private int version;

  Editor(String uri) throws IOException {
    this(uri, ALL_CAPABILITIES);
  }

  Editor(String uri, String capabilities) throws IOException {
    Pipe up = Pipe.open();

    status =
        threads.submit(
            () ->
                ModelfileServer.serve(
                    Channels.newInputStream(up.source()),
                    Channels.newOutputStream(down.sink()),
                    Modelfiles.reader().files(FileCheck.IF_PRESENT),
                    null));
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            Channels.newInputStream(down.source()),
            Channels.newOutputStream(up.sink()),
            threads,
            null);
    Future<?> unused = launcher.startListening();
    server = launcher.getRemoteProxy();
    InitializeParams hello = new InitializeParams();
    hello.setCapabilities(
        new MessageJsonHandler(Map.of())
            .getGson()
            .fromJson(capabilities, ClientCapabilities.class));
    tokenTypes =
        await(server.initialize(hello))
            .getCapabilities()
            .getSemanticTokensProvider()
            .getLegend()
            .getTokenTypes();
    id = new TextDocumentIdentifier(uri);
  }

  /** Opens a text, in which a ¦ marks the cursor, and returns its diagnostics. */
  List<Diagnostic> open(String marked) {
    text = marked.replace("¦", "");
    String[] linesBefore = marked.substring(0, Math.max(0, marked.indexOf('¦'))).split("\n", -1);
    cursor = new Position(linesBefore.length - 1, linesBefore[linesBefore.length - 1].length());
    documents()
        .didOpen(
            new DidOpenTextDocumentParams(
                new TextDocumentItem(id.getUri(), "modelfile", ++version, text)));
    return nextDiagnostics();
  }

  /** Makes edits as an editor would, tells the server, and returns the new diagnostics. */
  List<Diagnostic> apply(List<? extends TextEdit> edits) {
    List<TextEdit> backwards = new ArrayList<>(edits);
    backwards.sort(Comparator.comparing(edit -> offset(edit.getRange().getStart())));
    Collections.reverse(backwards);
    List<TextDocumentContentChangeEvent> changes = new ArrayList<>();
    for (TextEdit edit : backwards) {
      Range range = edit.getRange();
      text =
          text.substring(0, offset(range.getStart()))
              + edit.getNewText()
              + text.substring(offset(range.getEnd()));
      changes.add(new TextDocumentContentChangeEvent(range, edit.getNewText()));
    }
    documents()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(id.getUri(), ++version), changes));
    return nextDiagnostics();
  }

  List<Diagnostic> closeDocument() {
    documents().didClose(new DidCloseTextDocumentParams(id));
    return nextDiagnostics();
  }

  List<Diagnostic> nextDiagnostics() {
    PublishDiagnosticsParams next = await(threads.submit(published::take));
    return next.getVersion() != null && next.getVersion() < version
        ? nextDiagnostics()
        : next.getDiagnostics();
  }

  String text() {
    return text;
  }

  String textIn(Range range) {
    return text.substring(offset(range.getStart()), offset(range.getEnd()));
  }

  List<CompletionItem> complete(String marked) {
    open(marked);
    return await(documents().completion(new CompletionParams(id, cursor))).getLeft();
  }

  /** Returns the hover's text, which is empty if there is none. */
  String hover(String marked) {
    open(marked);
    Hover hover = await(documents().hover(new HoverParams(id, cursor)));
    return hover == null ? "" : hover.getContents().getRight().getValue();
  }

  List<CodeAction> quickFixes() {
    return actions(null).stream().map(Either::getRight).toList();
  }

  List<Either<Command, CodeAction>> actions(List<String> kinds) {
    return await(
        documents()
            .codeAction(
                new CodeActionParams(
                    id, new Range(cursor, cursor), new CodeActionContext(List.of(), kinds))));
  }

  /** Runs a command, and makes the edit that the server then asks for. */
  void execute(Command command) {
    await(
        server
            .getWorkspaceService()
            .executeCommand(
                new ExecuteCommandParams(command.getCommand(), command.getArguments())));
    apply(await(askedFor).getChanges().get(id.getUri()));
  }

  @Override
  public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams params) {
    askedFor.complete(params.getEdit());
    return CompletableFuture.completedFuture(new ApplyWorkspaceEditResponse(true));
  }

  List<? extends TextEdit> format() {
    return await(
        documents().formatting(new DocumentFormattingParams(id, new FormattingOptions(2, true))));
  }

  /** Returns each semantic token as its type and its text. */
  List<String> tokens() {
    List<Integer> data =
        await(documents().semanticTokensFull(new SemanticTokensParams(id))).getData();
    List<String> tokens = new ArrayList<>();
    int line = 0;
    int column = 0;
    for (int i = 0; i < data.size(); i += 5) {
      line += data.get(i);
      column = data.get(i + 1) + (data.get(i) == 0 ? column : 0);
      int start = offset(new Position(line, column));
      tokens.add(
          tokenTypes.get(data.get(i + 3)) + " " + text.substring(start, start + data.get(i + 2)));
    }
    return tokens;
  }

  private int offset(Position position) {
    int start = 0;
    for (int line = 0; line < position.getLine(); line++) {
      start = text.indexOf('\n', start) + 1;
    }
    return start + position.getCharacter();
  }

  private TextDocumentService documents() {
    return server.getTextDocumentService();
  }

  private static <T> T await(Future<T> answer) {
    try {
      return answer.get(1, TimeUnit.MINUTES);
    } catch (ExecutionException | InterruptedException | TimeoutException e) {
      throw new AssertionError("the server gave no answer", e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      await(server.shutdown());
      server.exit();
      assertThat(await(status)).isZero();
    } finally {
      // This ends the client's listener.
      down.sink().close();
      threads.shutdown();
    }
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public void logMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return CompletableFuture.completedFuture(null);
  }
}
