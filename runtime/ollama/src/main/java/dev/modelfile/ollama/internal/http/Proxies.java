package dev.modelfile.ollama.internal.http;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Chooses a proxy from {@code HTTP_PROXY}, {@code HTTPS_PROXY} and {@code NO_PROXY}. */
final class Proxies {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
  private static final Pattern NUMERIC_HOST =
      Pattern.compile(OCTET + "(\\." + OCTET + "){3}|\\[.*]");
  private static final Pattern NETWORK = Pattern.compile("(?<host>[^/]+)/(?<bits>\\d{1,3})");
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(?<host>[^:]+|\\[.*]):(?<port>\\d{1,5})");

  private Proxies() {}

  /**
   * Returns the proxy for a server, if one applies. The JDK's client speaks only to an HTTP proxy,
   * so a value of any other kind counts as none.
   */
  static Optional<Address> choose(Address server, Map<String, String> environment) {
    String proxy = variable(server.scheme() + "_proxy", environment);
    if (proxy.isEmpty() || isLoopback(server.host())) {
      return Optional.empty();
    }
    for (String entry : variable("no_proxy", environment).toLowerCase(Locale.ROOT).split(",", -1)) {
      if (!entry.isBlank() && exempts(entry.strip(), server)) {
        return Optional.empty();
      }
    }
    try {
      return Optional.of(Address.ofUrl(proxy.contains("://") ? proxy : "http://" + proxy))
          .filter(address -> address.scheme().equals("http"));
    } catch (IllegalArgumentException otherKind) {
      return Optional.empty();
    }
  }

  private static String variable(String name, Map<String, String> environment) {
    String upper = environment.getOrDefault(name.toUpperCase(Locale.ROOT), "");
    return (upper.isEmpty() ? environment.getOrDefault(name, "") : upper).strip();
  }

  private static boolean isLoopback(String host) {
    return host.equalsIgnoreCase("localhost")
        || number(host).filter(InetAddress::isLoopbackAddress).isPresent();
  }

  private static boolean exempts(String entry, Address server) {
    Matcher network = NETWORK.matcher(entry);
    if (network.matches()) {
      return isWithin(
          server.host(), network.group("host"), Integer.parseInt(network.group("bits")));
    }
    Matcher withPort = HOST_AND_PORT.matcher(entry);
    if (withPort.matches()) {
      return Integer.parseInt(withPort.group("port")) == server.effectivePort()
          && exempts(withPort.group("host"), server);
    }
    if (number(entry).isPresent()) {
      return number(entry).equals(number(server.host()));
    }
    // A name covers its subdomains too; after a dot, only them.
    String host = server.host().toLowerCase(Locale.ROOT);
    String domain = entry.startsWith("*.") ? entry.substring(1) : entry;
    return domain.equals("*")
        || host.equals(domain)
        || host.endsWith(domain.startsWith(".") ? domain : "." + domain);
  }

  private static boolean isWithin(String host, String network, int bits) {
    byte[] one = number(host).map(InetAddress::getAddress).orElse(new byte[0]);
    byte[] other = number(network).map(InetAddress::getAddress).orElse(new byte[0]);
    int differing = new BigInteger(1, one).xor(new BigInteger(1, other)).bitLength();
    return one.length > 0
        && one.length == other.length
        && differing <= one.length * Byte.SIZE - bits;
  }

  /** Reads an IP address. A name is never looked up. */
  private static Optional<InetAddress> number(String host) {
    String literal = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    try {
      return NUMERIC_HOST.matcher(literal).matches()
          ? Optional.of(InetAddress.getByName(literal))
          : Optional.empty();
    } catch (UnknownHostException malformed) {
      return Optional.empty();
    }
  }
}
