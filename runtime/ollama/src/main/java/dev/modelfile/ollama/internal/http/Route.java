package dev.modelfile.ollama.internal.http;

import java.io.IOException;
import java.net.Authenticator;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The way to a server, and what to say when it is blocked.
 *
 * @param isFromEnvironment whether {@code OLLAMA_HOST} chose the server
 */
record Route(Address server, Optional<Address> proxy, boolean isFromEnvironment) {
  private static final int CONNECT_MILLIS = 10_000;

  /** Prepares a request, and sends nothing yet. */
  HttpURLConnection open(String endpoint) throws IOException {
    URL url = URI.create(server + endpoint).toURL();
    URLConnection opened =
        proxy.isEmpty()
            ? url.openConnection()
            : url.openConnection(
                new Proxy(
                    Proxy.Type.HTTP,
                    InetSocketAddress.createUnresolved(
                        proxy.get().host(), proxy.get().effectivePort())));
    HttpURLConnection connection = (HttpURLConnection) opened;
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setUseCaches(false);
    // A redirect could carry the authorization to another server.
    connection.setInstanceFollowRedirects(false);
    if (proxy.isPresent() && !proxy.get().user().isEmpty()) {
      logIn(connection, proxy.get());
    }
    return connection;
  }

  private void logIn(HttpURLConnection connection, Address proxyAddress) {
    if (server.scheme().equals("http")) {
      connection.setRequestProperty("Proxy-Authorization", proxyAddress.basicAuthorization());
      return;
    }
    // Inside a tunnel, that header would reach the server and not the proxy.
    String[] parts =
        (proxyAddress.decodedUser() + (proxyAddress.user().contains(":") ? "" : ":")).split(":", 2);
    connection.setAuthenticator(
        new Authenticator() {
          @Override
          protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            return getRequestorType() == RequestorType.PROXY
                ? new PasswordAuthentication(parts[0], parts[1].toCharArray())
                : null;
          }
        });
  }

  /** Explains why a request got no reply. */
  Failure unreachable(IOException cause) {
    boolean didNotConnect =
        cause instanceof ConnectException
            || cause instanceof NoRouteToHostException
            || cause instanceof SocketTimeoutException;
    if (proxy.isPresent() && (didNotConnect || cause instanceof UnknownHostException)) {
      return new Failure(
          "the proxy at "
              + proxy.get()
              + " cannot be reached. Correct "
              + server.scheme().toUpperCase(Locale.ROOT)
              + "_PROXY, or add "
              + server.host()
              + " to NO_PROXY.",
          cause);
    }
    if (cause instanceof UnknownHostException) {
      return new Failure(
          "the host of "
              + server
              + " is not known. Check "
              + (isFromEnvironment ? "OLLAMA_HOST." : "the address."),
          cause);
    }
    if (didNotConnect) {
      return new Failure(
          "nothing is listening at "
              + server
              + ". Start it with 'ollama serve', or "
              + (isFromEnvironment ? "set OLLAMA_HOST." : "correct the address."),
          cause);
    }
    return new Failure(
        this
            + " gave no HTTP reply ("
            + cause
            + "). Check that it is Ollama, that it is still running, and the choice of http or"
            + " https.",
        cause);
  }

  /** Names the server, as the subject of a sentence. */
  @Override
  public String toString() {
    return "the server at "
        + server
        + proxy.map(address -> " (through the proxy " + address + ")").orElse("");
  }
}
