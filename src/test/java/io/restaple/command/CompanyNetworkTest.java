package io.restaple.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.restaple.channel.server.LocalRelay;
import io.restaple.channel.server.LocalTls;
import io.restaple.config.Network;
import io.restaple.config.Options;
import io.restaple.llm.StandIn;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Model, token server and bucket behind a proxy that wants a login, with a private certificate. */
class CompanyNetworkTest {
  @TempDir Path home;

  @Test
  void checkConnectsThroughTheProxyUnlessToldNotToAndNamesWhatIsMissing() throws Exception {
    List<String> called = new CopyOnWriteArrayList<>();
    HttpServer all =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    all.createContext("/", exchange -> answer(exchange, called));
    all.start();
    try (LocalRelay tls = LocalRelay.tls(all.getAddress().getPort());
        LocalRelay proxy = LocalRelay.proxy(tls.port(), "me:p@ss")) {
      String url = "https://localhost:" + tls.port();
      String env =
          "RESTAPLE_AI__API_KEY=k\nRESTAPLE_AI__BASE_URL="
              + url
              + "\nHTTPS_PROXY=http://me:p%40ss@127.0.0.1:"
              + proxy.port()
              + "\n";
      save("ca.pem", LocalTls.certificate());
      save(".env", env + "NO_PROXY=.example.com, localhost\n");
      channels(url, "");

      assertThat(Cli.run(home, "check", "--connect").err().lines())
          .filteredOn(line -> line.contains("ca_file"))
          .hasSize(3);
      assertThat(proxy.asked).isEmpty();
      assertThat(called).isEmpty();

      save(".env", env + "RESTAPLE_AI__CA_FILE=ca.pem\n");
      channels(url, "ca.pem");

      assertThat(checkInANewProcess())
          .contains(
              "ok  channel bucket, source: reached s3://scans/",
              "answers and takes images",
              "mail, source: Connection refused")
          .doesNotContain("p@ss", "p%40ss");
      assertThat(called)
          .containsExactly(
              "/scans AWS4-HMAC-SHA256",
              "/token null",
              "/chat/completions Bearer",
              "/chat/completions Bearer");
      assertThat(proxy.asked).filteredOn(line -> line.startsWith("Proxy-Authorization")).hasSize(3);

      save(".env", env.replace("p%40ss", "wrong"));
      assertThat(Cli.run(home, "check").err()).contains("the proxy refused the login");
    } finally {
      all.stop(0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "example.com, https://a.example.com, true",
    "*.example.com, https://example.com, true",
    "example.com, https://badexample.com, false",
    "example.com:8443, https://example.com, false",
    "EXAMPLE.com:443, https://example.com, true",
    "10.0.0.0/8, https://10.2.3.4, true",
    "10.0.0.0/8, https://11.2.3.4, false",
    "::1, 'https://[::1]', true",
    "*, https://example.com, true",
    "'', http://example.com, true"
  })
  void decidesWhatIsReachedDirectly(String noProxy, URI target, boolean direct) {
    Options options =
        new Options(Map.of(), home, Map.of("https_proxy", "proxy:3128", "no_proxy", noProxy));

    assertThat(Network.read(options, null).proxyFor(target))
        .isEqualTo(direct ? Optional.empty() : Optional.of(URI.create("http://proxy:3128")));
  }

  private static void answer(HttpExchange exchange, List<String> called) throws IOException {
    try (exchange) {
      exchange.getRequestBody().readAllBytes();
      String path = exchange.getRequestURI().getPath();
      called.add(
          path
              + " "
              + String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"))
                  .split(" ")[0]);
      String body =
          switch (path) {
            case "/token" -> "{\"access_token\": \"t\"}";
            case "/scans" -> "<ListBucketResult/>";
            default -> StandIn.says("{\"ok\": true}").body();
          };
      exchange.sendResponseHeaders(200, body.length());
      exchange.getResponseBody().write(body.getBytes(UTF_8));
    }
  }

  private void channels(String url, String ca) {
    save(
        "channels/bucket.yaml",
        RunningService.channelText(
            "s3",
            "endpoint=" + url,
            "bucket=scans",
            "access_key=a",
            "secret_key=b",
            "ca_file=" + ca));
    save(
        "channels/mail.yaml",
        RunningService.channelText(
            "mail",
            "host=127.0.0.1",
            "port=" + RunningService.freePort(),
            "username=u",
            "oauth_token_url=" + url + "/token",
            "oauth_client_id=a",
            "oauth_client_secret=b",
            "ca_file=" + ca));
  }

  /** Java decides once for each process whether a proxy may be sent a password. */
  private String checkInANewProcess() throws IOException {
    ProcessBuilder check = ServeProcess.command(home, "check", "--connect");
    return new String(check.start().getInputStream().readAllBytes(), UTF_8);
  }

  private void save(String name, String text) {
    Paper.save(home.resolve(name), text.getBytes(UTF_8));
  }
}
