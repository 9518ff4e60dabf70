package io.restaple.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.restaple.channel.Scans;
import io.restaple.job.Job;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Amazon's S3 does and S3Proxy does not, from a scripted server. */
class AmazonHabitsTest {
  private static final byte[] PDF = Scans.batch(3901);
  private static final String OBJECT =
      "<Contents><Key>%s</Key><Size>%d</Size><ETag>1</ETag></Contents>";

  @TempDir static Path home;
  static HttpServer amazon;
  static RunningService running;
  static final List<String> FETCHED = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    amazon = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    amazon.createContext("/", AmazonHabitsTest::answer);
    amazon.start();
    Files.writeString(home.resolve(".env"), "AWS_REGION=eu-west-1\n");
    running = RunningService.start(home, Map.of("RESTAPLE_LIMITS__MAX_FILE_MB", "1"));
  }

  @AfterAll
  static void stop() {
    running.close();
    amazon.stop(0);
  }

  private static void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String query = String.valueOf(exchange.getRequestURI().getQuery());
      byte[] body = PDF;
      if (!exchange.getRequestHeaders().getFirst("Authorization").contains("/eu-west-1/")) {
        exchange.getResponseHeaders().add("x-amz-bucket-region", "eu-west-1");
        exchange.sendResponseHeaders(301, -1);
        return;
      } else if (query.contains("list-type")) {
        boolean encoded = query.contains("encoding-type=url");
        String objects =
            OBJECT.formatted(encoded ? "in/ann/a%01+b%2B.pdf" : "in/ann/a&#x1; b+.pdf", PDF.length)
                + OBJECT.formatted("in/ann/", 0)
                + OBJECT.formatted("in/ann_$folder$", 0)
                + OBJECT.formatted("in/huge.pdf", 2 << 20);
        body =
            ("<ListBucketResult>"
                    + (encoded ? "<EncodingType>url</EncodingType>" : "")
                    + objects
                    + "</ListBucketResult>")
                .getBytes(UTF_8);
      } else {
        FETCHED.add(exchange.getRequestURI().getPath());
      }
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static void open(String name, String... more) {
    running.channel(
        name,
        "s3",
        "endpoint=http://127.0.0.1:" + amazon.getAddress().getPort(),
        "bucket=scans",
        "prefix=in",
        "access_key=a",
        "secret_key=b",
        List.of(more));
  }

  @Test
  void takesAKeyWithAControlCharacterAndFetchesNeitherMarkersNorWhatIsTooLarge() {
    open(
        "odd", "recursive=true", "include_patterns=*", "filename_template={subfolder}/{doc_index}");

    assertThat(running.awaitJobs("odd", 1))
        .extracting(Job::sourceName)
        .containsExactly("a  b+.pdf");
    running.awaitProblem("odd", "in/huge.pdf is larger than limits.max_file_mb");
    assertThat(FETCHED).containsExactly("/scans/in/ann/a\u0001 b+.pdf");
    assertThat(Scans.readAll(home.resolve("output/default/ann"))).isEqualTo(Scans.documents(3901));
  }

  @Test
  void namesTheRightRegion() {
    open("astray", "region=us-east-2");

    running.awaitProblem("astray", "the bucket scans is in eu-west-1, not us-east-2");
  }
}
