package io.restaple.command;

import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.awaitility.core.ConditionFactory;

/** {@code restaple serve} as a process of its own, which can be killed and started again. */
final class ServeProcess implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Path home;
  private final Map<String, String> environment;
  private volatile int port;
  private Process process;

  ServeProcess(Path home, Map<String, String> environment) throws IOException {
    this.home = Files.createDirectories(home);
    this.environment = environment;
  }

  ServeProcess start() throws IOException {
    port = RunningService.freePort();
    ProcessBuilder builder =
        command(home, "serve", "--port=" + port)
            .redirectOutput(Redirect.appendTo(home.resolve("serve.log").toFile()));
    builder.environment().putAll(environment);
    process = builder.start();
    return this;
  }

  /** A command that takes no settings and no proxy from this machine's environment. */
  static ProcessBuilder command(Path home, String name, String option) {
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Daws.disableEc2Metadata=true",
                "-Dorg.sqlite.tmpdir=" + home,
                "-cp",
                System.getProperty("java.class.path"),
                Restaple.class.getName(),
                name,
                "--home=" + home,
                option)
            .redirectErrorStream(true);
    builder
        .environment()
        .keySet()
        .removeIf(key -> key.matches("(?i)(RESTAPLE|DOCSPLITTER)_.*|.*_PROXY"));
    return builder;
  }

  ServeProcess awaitReady() {
    eventually().ignoreExceptions().until(() -> get("/health/ready").statusCode() == 200);
    return this;
  }

  /** Waits while the process lives, and shows its log if the wait is in vain. */
  ConditionFactory eventually() {
    return RunningService.patiently(this::log)
        .failFast(
            () -> {
              if (!process.isAlive()) {
                throw new AssertionError("the service ended:\n" + log());
              }
            });
  }

  HttpResponse<byte[]> get(String path) throws IOException, InterruptedException {
    return HTTP.send(request(path).build(), HttpResponse.BodyHandlers.ofByteArray());
  }

  int post(String path) throws IOException, InterruptedException {
    HttpRequest request = request(path).POST(HttpRequest.BodyPublishers.noBody()).build();
    return HTTP.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
  }

  /** The answer never comes if the process is killed first. */
  void postAndLeave(String path, String json) {
    HTTP.sendAsync(
        request(path)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json))
            .build(),
        HttpResponse.BodyHandlers.discarding());
  }

  /** Sends a signal by its name, such as STOP. */
  void signal(String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
  }

  Path home() {
    return home;
  }

  String log() {
    try {
      return Files.readString(home.resolve("serve.log"));
    } catch (IOException e) {
      return e.toString();
    }
  }

  /** Sends SIGTERM and waits for the end. */
  void terminate() {
    process.destroy();
    RunningService.patiently(this::log).until(() -> !process.isAlive());
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }
}
