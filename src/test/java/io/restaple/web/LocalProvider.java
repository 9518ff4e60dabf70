package io.restaple.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;

/**
 * The OpenID provider {@code oidc-provider} as a process of its own on loopback. It goes by the
 * name localhost, so to a browser it is another site than the console.
 */
final class LocalProvider implements AutoCloseable {
  private static final Path FOLDER = Path.of("target/test-servers/oidc-provider");

  private final int port = RunningService.freePort();
  private final int consolePort = RunningService.freePort();
  private final Process process;

  /** Skips the test without Node, but fails it in CI. */
  LocalProvider() throws IOException, InterruptedException {
    Path script = install();
    process =
        new ProcessBuilder("node", script.toString(), String.valueOf(port), consoleUrl())
            .redirectErrorStream(true)
            .redirectOutput(FOLDER.resolve("provider.log").toFile())
            .start();
    RunningService.patiently()
        .ignoreExceptions()
        .untilAsserted(() -> new Socket("127.0.0.1", port).close());
  }

  private static Path install() throws IOException, InterruptedException {
    Path script = Files.createDirectories(FOLDER).resolve("provider.mjs");
    String failure = null;
    try {
      if (!Files.exists(script)) {
        Process npm =
            new ProcessBuilder(
                    "npm",
                    "install",
                    "--prefix=" + FOLDER,
                    "--ignore-scripts",
                    "--no-audit",
                    "--prefer-offline",
                    "--fetch-retries=0",
                    "oidc-provider@8.8.1")
                .redirectErrorStream(true)
                .start();
        String output = new String(npm.getInputStream().readAllBytes(), UTF_8);
        failure = npm.waitFor() == 0 ? null : output;
      }
    } catch (IOException e) {
      failure = e.getMessage();
    }
    if (failure != null) {
      assertThat(System.getenv("CI")).as(failure).isNotEqualTo("true");
      abort("skipped, as it needs Node and npm: " + failure);
    }
    return Files.copy(
        Path.of("src/test/resources/sso/provider.mjs"),
        script,
        StandardCopyOption.REPLACE_EXISTING);
  }

  String issuer() {
    return "http://localhost:" + port;
  }

  String consoleUrl() {
    return "http://127.0.0.1:" + consolePort;
  }

  /** Those of a service that signs people in here. */
  Map<String, String> settings() {
    return new HashMap<>(
        Map.of(
            "RESTAPLE_SERVER__PORT", String.valueOf(consolePort),
            "RESTAPLE_SSO__ISSUER", issuer(),
            "RESTAPLE_SSO__CLIENT_ID", "restaple",
            "RESTAPLE_SSO__CLIENT_SECRET", "walrus+secret/1",
            "RESTAPLE_SSO__CONSOLE_URL", consoleUrl(),
            "RESTAPLE_SSO__ROLES__ADMIN", "scan-admins",
            "RESTAPLE_SSO__ROLES__REVIEWER", "scan-reviewers",
            "RESTAPLE_SSO__ROLES__UPLOADER", "scan-uploaders"));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
