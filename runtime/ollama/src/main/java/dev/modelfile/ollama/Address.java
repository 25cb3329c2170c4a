package dev.modelfile.ollama;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.internal.text.Characters;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a server's address in the forms that {@code OLLAMA_HOST} takes. */
final class Address {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int DEFAULT_PORT = 11434;
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(?<scheme>[A-Za-z]+)://)?(?<user>[^/]*@)?"
              + "(?<host>\\[[^/\\]]*]|[^/:]*|[\\p{XDigit}]*:[\\p{XDigit}]*:[\\p{XDigit}:.]*)(?::(?<port>\\d{1,5}))?(?<path>/.*)?");

  private Address() {}

  static URI parse(@Nullable String ollamaHost) {
    String text = requireNonNullElse(ollamaHost, "").strip().replaceAll("^[\"']|[\"']$", "");
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw invalid(text);
    }
    String scheme = requireNonNullElse(parts.group("scheme"), "").toLowerCase(Locale.ROOT);
    int usualPort = scheme.isEmpty() ? DEFAULT_PORT : scheme.equals("https") ? 443 : 80;
    String host =
        switch (parts.group("host")) {
          // A server listens on every address this way; a client needs one of them.
          case "", "0.0.0.0" -> LOOPBACK;
          case "::", "[::]" -> "[::1]";
          default ->
              parts.group("host").contains(":") && !parts.group("host").startsWith("[")
                  ? "[" + parts.group("host") + "]"
                  : parts.group("host");
        };
    try {
      return checked(
          new URI(
              (scheme.isEmpty() ? "http" : scheme)
                  + "://"
                  + requireNonNullElse(parts.group("user"), "")
                  + host
                  + ":"
                  + requireNonNullElse(parts.group("port"), usualPort)
                  + requireNonNullElse(parts.group("path"), "")));
    } catch (URISyntaxException e) {
      // Not kept as the cause, since it would show a password.
      throw invalid(text);
    }
  }

  static URI checked(URI uri) {
    boolean isHttp =
        "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
    if (!isHttp
        || uri.getHost() == null
        || uri.getPort() > 0xffff
        || uri.getRawQuery() != null
        || uri.getRawFragment() != null) {
      throw invalid(uri.toString());
    }
    return uri;
  }

  /** Returns the address with no user, password or final slash. */
  static String base(URI uri) {
    return uri.getScheme()
        + "://"
        + uri.getHost()
        + (uri.getPort() < 0 ? "" : ":" + uri.getPort())
        + uri.getRawPath().replaceFirst("/+$", "");
  }

  private static IllegalArgumentException invalid(String address) {
    return new IllegalArgumentException(
        Characters.visible(
            Characters.quoted(address.replaceFirst("(?s)(^|(?<=://))(?![a-z]+://).*@", ""))
                + " is not a server's address. Write host, host:port or http://host:port,"
                + " with only letters, digits, dots and hyphens in the host."));
  }
}
