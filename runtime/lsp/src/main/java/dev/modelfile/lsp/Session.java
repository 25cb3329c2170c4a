package dev.modelfile.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** One editor's session: what the server offers it, and how it ends. */
final class Session implements LanguageServer, WorkspaceService {
  private final Documents documents;
  private final Executor worker;
  private boolean wasShutDown;
  private boolean hasEnded;

  Session(Documents documents, Executor worker) {
    this.documents = documents;
    this.worker = worker;
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(sync);
    offered.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    offered.setHoverProvider(true);
    offered.setCodeActionProvider(true);
    offered.setDocumentFormattingProvider(true);
    offered.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Highlights.legend(), true));
    return CompletableFuture.completedFuture(
        new InitializeResult(offered, new ServerInfo("modelfile")));
  }

  /** Answers after the requests that came before it. */
  @Override
  public CompletableFuture<@Nullable Object> shutdown() {
    wasShutDown = true;
    return CompletableFuture.supplyAsync(() -> null, worker);
  }

  @Override
  public void exit() {
    hasEnded = true;
  }

  boolean hasEnded() {
    return hasEnded;
  }

  /** The protocol asks for 1 if the editor left without a {@code shutdown}. */
  int exitStatus() {
    return wasShutDown ? 0 : 1;
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return this;
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    documents.checkAll();
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // The options come from the command line.
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // There is no trace, but the inherited method would log an error.
  }
}
