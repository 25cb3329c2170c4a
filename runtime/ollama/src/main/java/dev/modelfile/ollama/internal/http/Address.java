package dev.modelfile.ollama.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.internal.shared.text.Characters;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A server's address. {@link URI} cannot stand for it, since it sees no host in a name with an
 * underscore, as Docker Compose gives them.
 *
 * @param user the user and password, or empty text
 * @param port -1 for the scheme's own
 * @param path with no final slash
 */
public record Address(String scheme, String user, String host, int port, String path) {
  private static final int DEFAULT_PORT = 11434;
  private static final int MAX_PORT = 0xffff;
  private static final String CLOUD = "ollama.com";
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(?<scheme>(?i)https?)://)?(?:(?<user>[^/]*)@)?"
              + "(?<host>\\[[^/\\]]*]|[\\w.-]*|\\p{XDigit}*:\\p{XDigit}*:[\\p{XDigit}:.]*)"
              + "(?::(?<port>\\d{1,5}))?(?<path>/[^?#]*)?");

  /** Reads any form that {@code OLLAMA_HOST} takes. */
  public static Address parse(String ollamaHost) {
    String text = ollamaHost.strip().replaceAll("^[\"']|[\"']$", "");
    Address given = split(text.equalsIgnoreCase(CLOUD) ? "https://" + CLOUD : text);
    String scheme = given.scheme.isEmpty() ? "http" : given.scheme;
    int usualPort = given.scheme.isEmpty() ? DEFAULT_PORT : portOf(scheme);
    String host =
        switch (given.host) {
          // A server listens on every address this way; a client needs one of them.
          case "", "0.0.0.0" -> "127.0.0.1";
          case "[::]" -> "[::1]";
          default -> given.host;
        };
    return new Address(
            scheme, given.user, host, given.port < 0 ? usualPort : given.port, given.path)
        .checked(text);
  }

  /** Reads a URL, to which no default applies. */
  public static Address ofUrl(String url) {
    return split(url).checked(url);
  }

  private static Address split(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw invalid(text);
    }
    String host = parts.group("host");
    return new Address(
        requireNonNullElse(parts.group("scheme"), "").toLowerCase(Locale.ROOT),
        requireNonNullElse(parts.group("user"), ""),
        host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host,
        Integer.parseInt(requireNonNullElse(parts.group("port"), "-1")),
        requireNonNullElse(parts.group("path"), "").replaceFirst("/+$", ""));
  }

  private Address checked(String written) {
    try {
      URI uri = new URI(new Address(scheme, user, host.replace('_', 'x'), port, path).toString());
      if (uri.getHost() != null && port <= MAX_PORT && !user.matches(".*%(?!\\p{XDigit}{2}).*")) {
        return this;
      }
    } catch (URISyntaxException e) {
      // Not kept as the cause, since the message below says more.
    }
    throw invalid(written);
  }

  private static int portOf(String scheme) {
    return scheme.equals("https") ? 443 : 80;
  }

  /** Whether a URL has this scheme, host and port, and lies under this path. */
  boolean holds(URI url) {
    Matcher parts = FORM.matcher(url.getScheme() + "://" + url.getRawAuthority());
    if (!parts.matches()) {
      return false;
    }
    Address other = split(parts.group());
    return scheme.equals(other.scheme)
        && host.equalsIgnoreCase(other.host)
        && effectivePort() == other.effectivePort()
        && String.valueOf(url.getRawPath()).startsWith(path + "/");
  }

  int effectivePort() {
    return port < 0 ? portOf(scheme) : port;
  }

  /** Returns the header for the user and password, if there is one. */
  @Nullable String basicAuthorization() {
    return user.isEmpty()
        ? null
        : "Basic " + Base64.getEncoder().encodeToString(decodedUser().getBytes(UTF_8));
  }

  String decodedUser() {
    return URLDecoder.decode(user.replace("+", "%2B"), UTF_8);
  }

  /** Returns the address with no user or password. */
  @Override
  public String toString() {
    return scheme + "://" + host + (port < 0 ? "" : ":" + port) + path;
  }

  private static IllegalArgumentException invalid(String address) {
    return new IllegalArgumentException(
        Characters.visible(
            Characters.quoted(address.replaceFirst("(?s)(^|(?<=://))(?![a-z]+://).*@", ""))
                + " is not a server's address. Write host, host:port or http://host:port,"
                + " with only letters, digits, dots, hyphens and underscores in the host."));
  }
}
