package io.restaple.source;

import static io.restaple.channel.server.LocalMail.attached;
import static io.restaple.channel.server.LocalMail.mail;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Split;
import io.restaple.channel.Connections;
import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalMail;
import io.restaple.channel.server.LocalRelay;
import io.restaple.channel.server.LocalTls;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.review.Reviewer;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import jakarta.mail.Flags;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MailChannelTest {
  private static final String PASSWORD = "password=" + LocalMail.PASSWORD;

  @TempDir static Path home;
  static LocalMail server;
  static RunningService running;

  @BeforeAll
  static void start() {
    server = new LocalMail();
    running = RunningService.start(home);
  }

  @AfterAll
  static void stop() {
    running.close();
    server.close();
  }

  private static String open(String name, Object... more) {
    String address = name + "@example.com";
    running.channel(
        name, "mail", server.mailbox(address), PASSWORD, "output_subdir=" + name, List.of(more));
    return address;
  }

  @ParameterizedTest
  @CsvSource({"READ-WRITE, READ-ONLY", "Seen, Draft"})
  void aReadOnlyMailboxIsNamed(String usual, String said) throws Exception {
    try (LocalRelay relay = LocalRelay.rewriting(server.imapPort(), usual, said)) {
      List<String> mailbox = new ArrayList<>(server.mailbox("archive@example.com"));
      mailbox.set(1, "port=" + relay.port());
      running.channel("read-only", "mail", mailbox, PASSWORD);

      running.awaitProblem("read-only", "the mail folder INBOX is read-only");
      assertThat(Connections.test(running.state("read-only").channel()).get(0).message())
          .contains("is read-only");
      running.delete("read-only");
    }
  }

  @Test
  void removesNoMessageButTheOneThatItMoved() throws Exception {
    String box = "shared@example.com";
    server.createFolder(box, "Done");
    server.deliver(
        box, LocalMail.mail("colleague@example.org", "", "\nin the bin, not yet emptied"));
    server.folder(box, "INBOX").get(0).setFlag(Flags.Flag.DELETED, true);
    server.deliver(
        box, LocalMail.mail("a@example.org", "", attached("scan.pdf", Scans.batch(4901))));

    running.channel(
        "shared",
        "mail",
        server.mailbox(box),
        "password=" + LocalMail.PASSWORD,
        "done_folder=Done");
    running.awaitJobs("shared", 1);
    running.eventually().until(() -> server.folder(box, "INBOX").size() < 2);
    running.delete("shared");

    assertThat(server.folder(box, "Done")).hasSize(1);
    assertThat(server.received(box))
        .singleElement()
        .satisfies(
            left -> assertThat(left.getHeader("From")).containsExactly("colleague@example.org"));
  }

  @Test
  void splitsAnAttachmentAndMailsTheDocumentsOn() throws Exception {
    String box =
        open(
            "desk",
            "output=mail",
            "output.to=books@example.com",
            "output.from=restaple@example.com",
            server.smtp("output."));
    server.deliver(box, mail("a@example.org", "", attached("scan.pdf", Scans.batch(4001))));

    Job job = running.awaitJobs("desk", 1).get(0);

    assertThat(job.status()).isEqualTo(JobStatus.AUTO_SPLIT);
    assertThat(job.submittedBy()).isEqualTo("a@example.org");
    assertThat(server.received("books@example.com")).hasSize(1);
    assertThat(Scans.attachedTo(server.received("books@example.com").get(0)))
        .isEqualTo(Scans.documents(4001));
    running.eventually().until(() -> server.unread(box) == 0);
    assertThat(server.received(box)).hasSize(1);
  }

  @Test
  void repliesOnlyToAnAllowedSenderWhoIsAPerson() throws Exception {
    String box =
        open("replying", "allowed_senders=@firm.example", "reply=true", server.smtp("reply."));
    String scan = attached("scan.pdf", Scans.batch(4101));
    server.deliver(box, mail("Ann <ann@FIRM.example>", "Reply-To: other@example.org\n", scan));
    server.deliver(box, mail("robot@firm.example", "Auto-Submitted: auto-replied\n", scan));
    server.deliver(box, mail("no-reply@firm.example", "", scan));
    server.deliver(box, mail("\"ann@firm.example\" <eve@firm.example.org>", "", scan));

    List<Job> jobs = running.awaitJobs("replying", 4);

    assertThat(jobs)
        .extracting(job -> job.submittedBy() + " " + job.status().label())
        .containsExactlyInAnyOrder(
            "ann@FIRM.example auto_split",
            "robot@firm.example auto_split",
            "no-reply@firm.example auto_split",
            "eve@firm.example.org rejected");
    MimeMessage reply = server.received("ann@FIRM.example").get(0);
    assertThat(Scans.attachedTo(reply)).isEqualTo(Scans.documents(4101));
    assertThat(reply.getSubject()).isEqualTo("Re: Scans");
    assertThat(reply.getHeader("Auto-Submitted")).containsExactly("auto-replied");
    assertThat(reply.getHeader("In-Reply-To")[0])
        .isEqualTo(server.received(box).get(0).getMessageID());
    for (String silent :
        List.of(
            "other@example.org",
            "robot@firm.example",
            "no-reply@firm.example",
            "eve@firm.example.org")) {
      assertThat(server.received(silent)).as(silent).isEmpty();
    }

    UUID job = jobs.stream().filter(each -> each.reply() != null).findFirst().orElseThrow().id();
    UUID review = running.service().reviews().reopen(job, new Reviewer("desk"), null);
    Outcome was = running.service().jobs().outcome(job).orElseThrow();
    Split split =
        new Split(
            3, List.of(was.split().documents().get(0)), List.of(new RemovedPage(3, "private")));
    running
        .service()
        .approvals()
        .approve(
            review,
            new Outcome(split, 1, was.verdicts(), List.of(), was.usage(), Map.of(), false),
            "desk",
            null);
    running.awaitJob(job, JobStatus.APPROVED);

    MimeMessage correction = server.received("ann@FIRM.example").get(1);
    assertThat(Scans.attachedTo(correction)).as("what is unchanged is not sent again").isEmpty();
    assertThat(((Multipart) correction.getContent()).getBodyPart(0).getContent().toString())
        .containsPattern("No longer valid:\\s+\\S+_002\\S*pdf");
  }

  @Test
  void joinsTheAttachmentsOfAMailOnceHoweverOftenItIsSeen() throws Exception {
    String box = open("joining", "join_attachments=true", "review=false");
    ByteArrayOutputStream tiff = new ByteArrayOutputStream();
    ImageIO.write(Paper.bilevel(Paper.images(Invoices.batch(1)).get(0)), "tiff", tiff);
    server.deliver(
        box,
        mail(
            "a@example.org",
            "",
            attached("z.pdf", Scans.batch(4201)),
            attached("a.pdf", Scans.batch(4203)),
            attached("fax.tif", tiff.toByteArray())));
    Job job = running.awaitJobs("joining", 1).get(0);
    running.eventually().until(() -> server.unread(box) == 0);

    server.folder(box, "INBOX").get(0).setFlag(Flags.Flag.SEEN, false);
    running.eventually().until(() -> server.unread(box) == 0);

    assertThat(running.jobs("joining")).hasSize(1);
    assertThat(running.log()).contains(job.id() + " Channel joining saw this delivery before");
    assertThat(job.pageCount()).isEqualTo(7);
    assertThat(Scans.read(running.service().jobs().original(job.id()).orElseThrow()))
        .isEqualTo("4201/1 4201/2 4202/1 4203/1 4203/2 4204/1");
  }

  @Test
  void attachmentsThatCannotBeJoinedAreSplitOneByOne() throws Exception {
    String box = open("unjoinable", "join_attachments=true");
    String junk = attached("junk.pdf", "not a document".getBytes(UTF_8));
    server.deliver(box, mail("a@example.org", "", junk, attached("good.pdf", Scans.batch(4301))));

    assertThat(running.awaitJobs("unjoinable", 2))
        .extracting(job -> job.sourceName() + " " + job.status().label())
        .containsExactlyInAnyOrder("junk.pdf failed", "good.pdf auto_split");
  }

  @Test
  void noMailBlocksTheMailbox() throws Exception {
    String box = open("odd");
    server.deliver(box, LocalMail.multipart("mixed", attached("bare.pdf", Scans.batch(4401))));
    server.deliver(
        box,
        mail(
            "<<@@",
            "Date: yesterday\n",
            "Content-Type: application/pdf; name=torn.pdf\nContent-Transfer-Encoding: base64\n\nJVBERi0=x=y"));
    server.deliver(box, "From: a@example.org\nSubject: Hello\n\nNothing attached.\n");
    server.deliver(box, mail("a@example.org", "", attached("last.pdf", Scans.batch(4403))));

    List<Job> jobs = running.awaitJobs("odd", 4);

    assertThat(jobs)
        .extracting(job -> job.sourceName() + " " + job.status().label())
        .containsExactlyInAnyOrder(
            "bare.pdf auto_split", "Scans.eml failed", "Hello.eml failed", "last.pdf auto_split");
    assertThat(jobs)
        .extracting(Job::error)
        .anyMatch(e -> e != null && e.startsWith("nothing to split"));
    assertThat(jobs)
        .extracting(Job::error)
        .anyMatch(e -> e != null && e.startsWith("torn.pdf is damaged"));
    running.eventually().until(() -> server.unread(box) == 0);
  }

  @Test
  void headersAndFileNamesSteerNothing() throws Exception {
    String box = "steered@example.com";
    server.createFolder(box, "Taken");
    server.createFolder(box, "Elsewhere");
    open("steered", "done_folder=Taken", "filename_template={source}_{doc_index}.pdf");
    String headers =
        "delete: true\nmoveTo: Elsewhere\ncopyTo: Elsewhere\nCamelFileName: ../../up.pdf\n"
            + "CAmelBeanMethodName: toString\n";
    server.deliver(
        box,
        mail("a@example.org", headers, attached("../../${exchangeId}.pdf", Scans.batch(4501))));

    Job job = running.awaitJobs("steered", 1).get(0);

    assertThat(job.sourceName()).isEqualTo("${exchangeId}.pdf");
    assertThat(running.documents(job.id()))
        .hasSize(2)
        .allSatisfy(pdf -> assertThat(pdf).hasParent(home.resolve("output/steered")));
    running.eventually().until(() -> server.folder(box, "Taken").size() == 1);
    assertThat(server.folder(box, "Elsewhere")).isEmpty();
  }

  @Test
  void readsOverTlsOnlyFromTheServerThatItTrusts() throws Exception {
    Files.writeString(home.resolve("ca.pem"), LocalTls.certificate());
    String box = "private@example.com";
    server.deliver(box, mail("a@example.org", "", attached("scan.pdf", Scans.batch(4701))));
    List<String> login = List.of("port=" + server.tlsPort(), "username=" + box, PASSWORD);
    running.channel("unknown", "mail", login, "host=localhost");
    running.channel("misnamed", "mail", login, "host=127.0.0.1", "ca_file=ca.pem");
    running.awaitProblem("unknown", "certificate in ca_file");
    running.awaitProblem("misnamed", "127.0.0.1");

    running.channel("private", "mail", login, "host=localhost", "ca_file=ca.pem");

    assertThat(running.awaitJobs("private", 1).get(0).status()).isEqualTo(JobStatus.AUTO_SPLIT);
  }

  @Test
  void aWrongPasswordMarksTheChannelUnhealthy() throws Exception {
    running.channel("wrong", "mail", server.mailbox("wrong@example.com"), "password=guess-1");

    running.awaitProblem("wrong", "Invalid login");
    assertThat(running.log()).doesNotContain("guess-1");
    running.delete("wrong");
  }

  @Test
  void signsInWithATokenFromAnOAuthServer() throws Exception {
    List<String> requests = new CopyOnWriteArrayList<>();
    HttpServer tokens =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    tokens.createContext(
        "/token",
        call -> {
          requests.add(new String(call.getRequestBody().readAllBytes(), UTF_8));
          boolean first = requests.size() == 1;
          String answer =
              first
                  ? "{\"error\":\"temporarily_unavailable\"}"
                  : "{\"access_token\":\"" + LocalMail.PASSWORD + "\",\"expires_in\":3600}";
          call.sendResponseHeaders(first ? 503 : 200, 0);
          call.getResponseBody().write(answer.getBytes(UTF_8));
          call.close();
        });
    tokens.start();
    try {
      String box = "modern@example.com";
      running.channel(
          "modern",
          "mail",
          server.mailbox(box),
          "oauth_token_url=http://127.0.0.1:" + tokens.getAddress().getPort() + "/token",
          "oauth_client_id=app",
          "oauth_client_secret=a&b",
          "oauth_scope=mail",
          "reply=true",
          server.smtp("reply."));
      server.deliver(box, mail("b@example.org", "", attached("scan.pdf", Scans.batch(4601))));

      running.awaitJobs("modern", 1);

      assertThat(server.received("b@example.org")).hasSize(1);
      assertThat(running.log()).contains("answered 503 temporarily_unavailable");
      assertThat(requests)
          .as("one refusal, then one token for reading and one for sending")
          .hasSize(3)
          .containsOnly(
              "grant_type=client_credentials&client_id=app&client_secret=a%26b&scope=mail");
    } finally {
      tokens.stop(0);
    }
  }
}
