package dev.modelfile.lsp;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** One editor's session: what the server offers it, and how it ends. */
final class Session implements LanguageServer, WorkspaceService {
  static final String APPLY_EDIT = "modelfile.applyEdit";
  private final Documents documents;
  private final Executor worker;
  private final Consumer<WorkspaceEdit> editor;
  private boolean isInitialized;
  private boolean wasShutDown;
  private boolean hasEnded;

  Session(Documents documents, Executor worker, Consumer<WorkspaceEdit> editor) {
    this.editor = editor;
    this.documents = documents;
    this.worker = worker;
  }

  /** Returns why the protocol allows no such message now, or null if it does. */
  @Nullable ResponseError refusalOf(String method) {
    if (method.equals("exit")) {
      return null;
    } else if (wasShutDown) {
      return new ResponseError(
          ResponseErrorCode.InvalidRequest, "the server has shut down; send exit", null);
    } else if (method.equals("initialize")) {
      return isInitialized
          ? new ResponseError(
              ResponseErrorCode.InvalidRequest, "initialize may be sent only once", null)
          : null;
    }
    return isInitialized
        ? null
        : new ResponseError(ResponseErrorCode.ServerNotInitialized, "send initialize first", null);
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    isInitialized = true;
    Abilities abilities = Abilities.of(params.getCapabilities());
    documents.serve(abilities);
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(sync);
    offered.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    offered.setHoverProvider(true);
    if (abilities.actionLiterals()) {
      offered.setCodeActionProvider(
          new CodeActionOptions(List.of(CodeActionKind.QuickFix, CodeActionKind.SourceFixAll)));
    } else {
      offered.setCodeActionProvider(true);
      offered.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(APPLY_EDIT)));
    }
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
  public CompletableFuture<@Nullable Object> executeCommand(ExecuteCommandParams params) {
    List<Object> arguments = requireNonNullElse(params.getArguments(), List.of());
    if (!params.getCommand().equals(APPLY_EDIT)
        || arguments.size() != 1
        || !(arguments.get(0) instanceof JsonElement edit)) {
      throw new ResponseErrorException(
          new ResponseError(
              ResponseErrorCode.InvalidParams,
              "the only command is " + APPLY_EDIT + ", with one edit",
              null));
    }
    editor.accept(new MessageJsonHandler(Map.of()).getGson().fromJson(edit, WorkspaceEdit.class));
    return CompletableFuture.completedFuture(null);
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
