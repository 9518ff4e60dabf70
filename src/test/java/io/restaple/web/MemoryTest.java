package io.restaple.web;

import static io.restaple.web.Office.document;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.batch.Outcome;
import io.restaple.batch.Verdict;
import io.restaple.command.Cli;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Post;
import io.restaple.paper.Sheet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class MemoryTest extends Served {
  private static final List<List<Integer>> JOINED = List.of(List.of(1, 2));
  private static final List<List<Integer>> APART = List.of(List.of(1), List.of(2));

  private static Office taughtToJoin(String name, String... parameters) {
    Office office = Office.open(service, name, parameters);
    String job = office.send(Post.letterWithMandate(1));
    assertThat(office.outcomeOf(job).split().files()).isEqualTo(APART);
    office.approve(job, document("rent_letter", 0, 1));
    return office;
  }

  @Test
  void oneCorrectionTeachesAHabitToItsOwnChannelOnly() {
    Office office = taughtToJoin("habit");

    String job = office.send(Post.letterWithMandate(2));

    Outcome next = office.outcomeOf(job);
    assertThat(api.read(job).get("status").asText()).isEqualTo("auto_split");
    assertThat(next.split().files()).isEqualTo(JOINED);
    assertThat(next.split().documents().get(0).type()).isEqualTo("rent_letter");
    assertThat(next.verdicts().get(1).reason())
        .matches("like a later page approved in \\p{Lu}\\p{Ll}+");
    assertThat(Office.open(service, "neighbour").split(Post.letterWithMandate(2)).split().files())
        .isEqualTo(APART);
    assertThat(office.layouts().at("/0/documents").asInt())
        .as("the automatic split taught nothing")
        .isOne();

    office.approve(job, document("rent_letter", 0, 1));

    assertThat(office.split(Post.letterWithMandate(3)).verdicts().get(1).reason())
        .startsWith("like 2 later pages approved since ");
  }

  @Test
  void anEnclosureThatComesWithoutItsLetterStaysADocument() {
    Sheet invoice = Invoices.invoice("INV-1", 1).get(0);

    assertThat(taughtToJoin("alone").split(Post.of(invoice, Post.mandate(2))).split().files())
        .isEqualTo(APART);
  }

  @Test
  void aChannelThatDoesNotLearnRemembersNothing() {
    Office office = taughtToJoin("forgetful", "learn=false");

    assertThat(office.split(Post.letterWithMandate(2)).split().files()).isEqualTo(APART);
    assertThat(office.layouts()).isEmpty();
  }

  @Test
  void aNewApprovalOfAJobReplacesWhatItTaught() {
    Office office = Office.open(service, "mended");
    String job = office.send(Post.letterWithMandate(1));
    office.approve(job, document("letter", 0, 1));

    office.approve(job, document("letter", 0), document("form", 1));

    Outcome next = office.split(Post.letterWithMandate(2));
    assertThat(next.split().files()).isEqualTo(APART);
    assertThat(next.confidence()).isGreaterThan(0.9);
    assertThat(Api.each(office.layouts(), "later_pages")).containsExactly("0", "0");
  }

  @Test
  void whereApprovalsDisagreeItStaysAQuestion() {
    Office office = taughtToJoin("divided");
    office.approve(
        office.send(Post.letterWithMandate(2)), document("letter", 0), document("form", 1));

    String job = office.send(Post.letterWithMandate(3));

    assertThat(api.read(job).get("status").asText()).isEqualTo("review");
    assertThat(office.outcomeOf(job).verdicts().get(1).reason())
        .startsWith("approvals of such pages disagree");
  }

  @Test
  void trustedPageNumbersAndSeparatorsAreNotOverruled() {
    Office office = taughtToJoin("ruled", "blank_separator_pages=1");
    byte[] invoices = Paper.digital(Invoices.batch(1, 1));
    office.approve(office.send(invoices), document("invoice", 0, 1));

    assertThat(office.split(invoices).split().files()).isEqualTo(APART);
    Outcome parted = office.split(Post.of(Post.letter(2), new Sheet(), Post.mandate(2)));
    assertThat(parted.split().files()).containsExactly(List.of(1), List.of(3));
    assertThat(parted.confidence()).isEqualTo(1);
  }

  @Test
  void anotherPersonsRecordIsNeverJoinedUnasked() {
    Function<String, Sheet> record =
        name ->
            new Sheet()
                .bold(50, 60, 14, "Fenwick Lane Surgery")
                .lines(50, 100, "Patient: " + name)
                .lines(
                    50,
                    200,
                    "Blood pressure and pulse were taken while seated.",
                    "The dressing was changed and the wound is healing.",
                    "Return within a fortnight for another check.");
    Sheet cover = Post.letter(1).lines(350, 110, "Patient: Orla Finnegan");
    Office office = Office.open(service, "surgery");
    office.approve(
        office.send(Post.of(cover, record.apply("Orla Finnegan"))), document("letter", 0, 1));
    assertThat(office.split(Post.of(cover, record.apply("Orla Finnegan"))).confidence())
        .isGreaterThan(0.8);

    Verdict other = office.split(Post.of(cover, record.apply("Tobias Quarrie"))).verdicts().get(1);

    assertThat(other.starts() || other.confidence() < 0.8).as("%s", other).isTrue();
  }

  @Test
  void itOutlivesItsJobsWithoutTheirWordsAndCanBeRenamedAndForgotten() {
    Office office = taughtToJoin("kept");
    String layout = "/channels/kept/layouts/" + office.layouts().at("/0/id").asText();
    assertThat(api.raw(office.layouts().at("/0/picture_url").asText()).header("Content-Type"))
        .startsWith("image/");

    api.delete("/jobs").expect(200);
    api.put(layout, Map.of("name", " Landlord <b> ")).expect(204);

    assertThat(office.layouts().at("/0/picture_url").isNull()).isTrue();
    assertThat(office.layouts().at("/0/name").asText()).isEqualTo("Landlord <b>");
    assertThat(office.split(Post.letterWithMandate(2)).split().files()).isEqualTo(JOINED);
    byte[] stored =
        service
            .service()
            .database()
            .jdbi()
            .withHandle(
                h ->
                    h.select("SELECT content FROM lessons WHERE channel = 'kept'")
                        .mapTo(byte[].class)
                        .one());
    assertThat(new String(stored, ISO_8859_1))
        .contains("rent_letter")
        .doesNotContainIgnoringCase("quillon", "gutter", "applic", "March");
    api.put(layout, Map.of("name", " ")).expect(422);
    api.delete(layout.replace("kept", "checked")).expect(404);

    api.delete(layout).expect(204);

    assertThat(office.split(Post.letterWithMandate(3)).split().files()).isEqualTo(APART);
  }

  @Test
  void splitAndEvalUseTheMemoryOfTheirChannel() {
    taughtToJoin("typed");
    Paper.save(home.resolve("known/post.pdf"), Post.letterWithMandate(2));
    Paper.save(
        home.resolve("known/post.truth.json"),
        "{\"documents\": [{\"first_page\": 1, \"last_page\": 2}]}".getBytes(ISO_8859_1));

    assertThat(Cli.split(home, "known/post.pdf", "--dry-run", "--channel", "typed").ranges())
        .containsExactly("1-2");
    assertThat(Cli.split(home, "known/post.pdf", "--dry-run").ranges())
        .containsExactly("1-1", "2-2");
    assertThat(
            Cli.run(home, "eval", "known", "--json", "--channel", "typed")
                .json()
                .get("wrong_pages")
                .asInt())
        .isZero();

    api.delete("/channels/typed/layouts").expect(204);

    assertThat(
            Cli.run(home, "eval", "known", "--json", "--channel", "typed")
                .json()
                .get("wrong_pages")
                .asInt())
        .isOne();
  }

  @Test
  void evalPlaysAFolderInOrderAndPrintsTheCurve() {
    String truth =
        "{\"documents\": [{\"first_page\": 1, \"last_page\": 2, \"type\": \"rent letter\", \"issuer\": \"Wendle Marsh\"}]}";
    for (int week = 1; week <= 2; week++) {
      Paper.save(home.resolve("weeks/" + week + ".pdf"), Post.letterWithMandate(week));
      Paper.save(home.resolve("weeks/" + week + ".truth.json"), truth.getBytes(ISO_8859_1));
    }

    JsonNode curve =
        Cli.run(home, "eval", "weeks", "--learn", "--json", "--threshold", "1").json().get("curve");

    assertThat(Api.each(curve, "errors")).containsExactly("1", "0");
    assertThat(Api.each(curve, "types_right")).containsExactly("0", "1");
    assertThat(Api.each(curve, "issuers_right")).containsExactly("0", "1");
    assertThat(
            Cli.run(home, "eval", "weeks", "--after", "weeks", "--json")
                .json()
                .get("wrong_pages")
                .asInt())
        .isZero();
    assertThat(
            Cli.run(home, "eval", "weeks", "--after", "weeks", "--slips", "1", "--json")
                .json()
                .get("wrong_pages")
                .asInt())
        .isEqualTo(2);
  }
}
