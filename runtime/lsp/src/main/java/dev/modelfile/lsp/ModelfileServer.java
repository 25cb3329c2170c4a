package dev.modelfile.lsp;

import dev.modelfile.runtime.ModelfileReader;
import dev.modelfile.runtime.internal.bridge.Release;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/** Serves one editor over the Language Server Protocol. {@code modelfile lsp} runs it. */
public final class ModelfileServer {
  private static final int SECONDS_BETWEEN_LOOKS_AT_THE_DISK = 1;
  private static final int SECONDS_FOR_LAST_ANSWERS = 10;

  private final ScheduledExecutorService worker =
      Executors.newSingleThreadScheduledExecutor(ModelfileServer::daemon);

  private final Documents documents;
  private final Session session;
  private final MessageJsonHandler json;
  private final MessageConsumer output;
  private final RemoteEndpoint endpoint;
  private final LanguageClient editor;

  private ModelfileServer(OutputStream out, Checker checker) {
    documents = new Documents(checker, worker, this::publish);
    session = new Session(documents, worker, this::applyEdit);
    Map<String, JsonRpcMethod> methods =
        new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
    methods.putAll(ServiceEndpoints.getSupportedMethods(LanguageServer.class));
    json = new MessageJsonHandler(methods);
    output = new StreamMessageConsumer(out, json);
    endpoint = new RemoteEndpoint(output, ServiceEndpoints.toEndpoint(session));
    endpoint.setJsonHandler(json);
    json.setMethodProvider(endpoint);
    editor = ServiceEndpoints.toServiceObject(endpoint, LanguageClient.class);
  }

  /**
   * Serves until the editor says {@code exit} or closes the stream, and returns the exit status.
   *
   * @param reader has the options for every document, apart from the lock
   * @param lock the lock for every document, or null for the one nearest to each
   */
  public static int serve(
      InputStream in, OutputStream out, ModelfileReader reader, @Nullable Path lock)
      throws IOException, InterruptedException {
    Release.require("modelfile-lsp", Release.VERSION);
    return new ModelfileServer(out, new Checker(reader, lock)).run(new Frames(in));
  }

  private int run(Frames frames) throws IOException, InterruptedException {
    ScheduledFuture<?> watch =
        worker.scheduleWithFixedDelay(
            documents::checkIfStale, 0, SECONDS_BETWEEN_LOOKS_AT_THE_DISK, TimeUnit.SECONDS);
    try {
      listen(frames);
      watch.cancel(false);
      worker.shutdown();
      worker.awaitTermination(SECONDS_FOR_LAST_ANSWERS, TimeUnit.SECONDS);
      return session.exitStatus();
    } finally {
      worker.shutdownNow();
    }
  }

  /** LSP4J answers a bad message with an error where it can, and logs it to standard error. */
  private void listen(Frames frames) throws IOException {

    while (!session.hasEnded()) {
      InputStream frame = frames.next();
      if (frame == null) {
        return;
      }
      new StreamMessageProducer(frame, json, endpoint)
          .listen(new ReflectiveMessageValidator(this::take));
    }
  }

  /** Out of turn, a request gets an error and a notification is dropped. */
  private void take(Message message) {
    if (message instanceof NotificationMessage notice
        && session.refusalOf(notice.getMethod()) != null) {
      return;
    }
    ResponseError refusal =
        message instanceof RequestMessage request ? session.refusalOf(request.getMethod()) : null;
    if (refusal == null) {
      endpoint.consume(message);
    } else {
      ResponseMessage response = new ResponseMessage();
      response.setRawId(((RequestMessage) message).getRawId());
      response.setError(refusal);
      output.consume(response);
    }
  }

  private void publish(PublishDiagnosticsParams diagnostics) {
    editor.publishDiagnostics(diagnostics);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // If the editor declines, it tells its user.
  private void applyEdit(WorkspaceEdit edit) {
    editor.applyEdit(new ApplyWorkspaceEditParams(edit));
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "modelfile-lsp");
    thread.setDaemon(true);
    return thread;
  }
}
