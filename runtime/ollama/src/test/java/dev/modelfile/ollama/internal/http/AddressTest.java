package dev.modelfile.ollama.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelfile.ollama.OllamaClient;
import dev.modelfile.testing.StubServer;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Addresses and proxies. Every name here leads to loopback or nowhere, by {@code resources/hosts}.
 */
class AddressTest {
  private static final String ABSENT = "{\"error\":\"not found\"}";

  @ParameterizedTest
  @CsvSource({
    "'', http://127.0.0.1:11434",
    "box, http://box:11434",
    "' \"box:1\" ', http://box:1",
    ":2, http://127.0.0.1:2",
    "0.0.0.0, http://127.0.0.1:11434",
    "HTTP://box, http://box:80",
    "https://box/a/, https://box:443/a",
    "[::1]:3, http://[::1]:3",
    "::1, http://[::1]:11434",
    "my_ollama:11434, http://my_ollama:11434",
    "ollama.com, https://ollama.com:443",
    "ollama.com:8080, http://ollama.com:8080"
  })
  void readsEachFormOfOllamaHost(String written, String address) {
    assertThat(OllamaClient.of(written).uri()).hasToString(address);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "box:99999", "ftp://box", "http://box/?a", "box/a b", "[x]"})
  void refusesWhatIsNoAddress(String written) {
    assertThatThrownBy(() -> OllamaClient.of(written))
        .hasMessageContaining("is not a server's address");
  }

  @Test
  void reachesAHostWithAnUnderscore() throws IOException {
    try (StubServer server = new StubServer().on("/api/show", 404, ABSENT)) {
      String address = "my_ollama:" + server.uri().getPort();

      assertThat(OllamaClient.fromEnvironment(Map.of("OLLAMA_HOST", address)).show("m")).isEmpty();
      assertThat(server.requests()).hasSize(1);
      assertThat(OllamaClient.of(URI.create("http://" + address)).uri())
          .hasToString("http://" + address);
    }
  }

  @Test
  void goesThroughTheProxyUnlessTheHostIsExempt() throws IOException {
    try (StubServer server = new StubServer().on("/api/show", 404, ABSENT);
        StubServer proxy = new StubServer().on("/api/show", 404, ABSENT)) {
      Map<String, String> environment =
          new HashMap<>(
              Map.of(
                  "OLLAMA_HOST",
                  "gpu.test:" + server.uri().getPort(),
                  "http_proxy",
                  "me:s3cret@" + proxy.uri().getAuthority()));
      OllamaClient proxied = OllamaClient.fromEnvironment(environment);

      assertThat(proxied.show("m")).isEmpty();
      assertThat(proxy.requests()).hasSize(1);
      assertThat(server.requests()).isEmpty();

      environment.put("NO_PROXY", "other, .test");
      assertThat(OllamaClient.fromEnvironment(environment).show("m")).isEmpty();
      assertThat(server.requests()).hasSize(1);

      proxy.on("/api/show", 502, "Bad gateway");
      assertThatThrownBy(() -> proxied.show("m"))
          .hasMessageContaining("through the proxy " + proxy.uri())
          .hasMessageNotContaining("s3cret");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gpu.corp         | ''            | plain
          https://gpu.corp | ''            | secure
          localhost        | ''            |
          127.0.0.2        | ''            |
          [::1]            | ''            |
          gpu.corp         | *             |
          gpu.corp         | a, CORP       |
          gpu.corp         | *.corp        |
          corp             | .corp         | plain
          mycorp           | corp          | plain
          gpu.corp         | corp:11434    |
          gpu.corp         | corp:80       | plain
          10.1.2.3         | 10.0.0.0/8    |
          11.1.2.3         | 10.0.0.0/8    | plain
          10.1.2.3         | 10.1.2.3      |
          [fd00::1]        | fd00::/16     |
          """)
  void choosesTheProxyAsOllamasClientDoes(String host, String noProxy, String proxy) {
    Map<String, String> environment =
        Map.of("HTTP_PROXY", "plain:1", "HTTPS_PROXY", "http://secure:1/", "no_proxy", noProxy);

    assertThat(Proxies.choose(Address.parse(host), environment).map(Address::host))
        .isEqualTo(Optional.ofNullable(proxy));
  }
}
