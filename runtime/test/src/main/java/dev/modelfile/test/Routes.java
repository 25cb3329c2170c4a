package dev.modelfile.test;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.modelfile.runtime.internal.shared.files.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;

/** Gives each request to the code that answers it. */
record Routes(Models models, Chats chats) {
  private static final String BLOBS = "/api/blobs/";

  Response answer(String method, String path, InputStream body) throws IOException {
    String route =
        (method.equals("HEAD") ? "GET" : method) + " " + (path.startsWith(BLOBS) ? BLOBS : path);
    return switch (route) {
      case "GET /" -> Response.text(200, "Ollama is running");
      case "GET /api/version" -> Response.of(Response.object().put("version", models.version()));
      case "GET /api/tags" -> Response.of(ModelJson.list(models.all()));
      case "GET /api/ps" -> Response.of(ModelJson.list(List.of()));
      case "GET " + BLOBS ->
          Response.text(models.hasBlob(path.substring(BLOBS.length())) ? 200 : 404, "");
      case "POST " + BLOBS -> upload(path.substring(BLOBS.length()), body);
      case "POST /api/show" -> Response.of(ModelJson.show(models.get(Request.read(body).model())));
      case "POST /api/create" -> create(Request.read(body));
      case "POST /api/copy" -> copy(Request.read(body));
      case "DELETE /api/delete" -> delete(Request.read(body));
      case "POST /api/chat" -> chats.answer(Request.read(body), false);
      case "POST /api/generate" -> chats.answer(Request.read(body), true);
      default ->
          Response.error(
              501,
              "FakeOllama does not answer "
                  + method
                  + " "
                  + path
                  + ". It has /api/chat, generate, create, show, tags, ps, copy, delete, blobs and"
                  + " version. Test anything else on a real Ollama.");
    };
  }

  /** Keeps only the digest, since weights may be larger than the heap. */
  private Response upload(String digest, InputStream body) throws IOException {
    MessageDigest sha256 = Sha256.start();
    body.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), sha256));
    String actual = "sha256:" + HexFormat.of().formatHex(sha256.digest());
    if (!actual.equals(digest)) {
      throw new Refused(
          400, "digest mismatch, expected \"" + digest + "\", got \"" + actual + "\"");
    }
    models.addBlob(digest);
    return Response.text(201, "");
  }

  private Response create(Request request) {
    models.put(new Creation(request, models).model());
    ObjectNode success = Response.object().put("status", "success");
    return request.flag("stream", true) ? Response.stream(List.of(success)) : Response.of(success);
  }

  private Response copy(Request request) {
    models.put(models.get(request.text("source")).copy(request.text("destination")));
    return Response.text(200, "");
  }

  private Response delete(Request request) {
    models.delete(request.model());
    return Response.text(200, "");
  }
}
