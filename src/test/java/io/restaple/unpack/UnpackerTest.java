package io.restaple.unpack;

import static io.restaple.channel.server.LocalMail.attached;
import static io.restaple.channel.server.LocalMail.mail;
import static io.restaple.channel.server.LocalMail.multipart;
import static io.restaple.channel.server.LocalMail.part;
import static io.restaple.paper.Packs.gzip;
import static io.restaple.paper.Packs.msg;
import static io.restaple.paper.Packs.png;
import static io.restaple.paper.Packs.sevenZip;
import static io.restaple.paper.Packs.signed;
import static io.restaple.paper.Packs.tar;
import static io.restaple.paper.Packs.tnef;
import static io.restaple.paper.Packs.uuencoded;
import static io.restaple.paper.Packs.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.LeftOut;
import io.restaple.channel.Scans;
import io.restaple.paper.Packs;
import io.restaple.paper.Paper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDMetadata;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("quick")
class UnpackerTest {
  private static final byte[] PDF = Scans.batch(5001);
  private static final UnpackLimits LIMITS = new UnpackLimits(6, 1 << 20, 20);
  private static final String TEXT = "Content-Type: text/plain\n\nA PDF starts with %PDF-1.7.";

  @TempDir Path temp;

  @BeforeAll
  static void beLenient() {
    Mime.beLenient();
  }

  private Contents unpack(String... parts) throws IOException {
    return unpackRaw(mail("a@example.org", "", parts).replaceAll("\r?\n", "\r\n").getBytes(UTF_8));
  }

  private Contents unpackRaw(byte[] raw) throws IOException {
    return unpackFile("Scans.eml", raw);
  }

  private Contents unpackFile(String name, byte[] content) throws IOException {
    Path file = Files.write(temp.resolve("input"), content);
    return Unpacker.unpack(name, file, temp, LIMITS, List.of());
  }

  private static void assertTaken(Contents letter, String... names) {
    assertThat(letter.problems()).isEmpty();
    assertThat(letter.members()).extracting(Member::name).containsExactly(names);
    assertThat(letter.members()).allSatisfy(a -> assertThat(a.file()).hasBinaryContent(PDF));
  }

  @Test
  void takesAPdfHoweverItIsDeclared() throws IOException {
    assertTaken(
        unpack(
            TEXT,
            attached("octets", PDF),
            part(
                "Content-Type: application/pdf\nContent-Disposition: inline; filename=in.pdf", PDF),
            part("Content-Type: application/pdf; name=\"bare.pdf\"", PDF),
            part("Content-Type: text/plain", PDF),
            part("Content-Type: application/pdf; name=my scan (1).pdf", PDF)),
        "octets",
        "in.pdf",
        "bare.pdf",
        "attachment-4.pdf",
        "my scan (1).pdf");
  }

  @Test
  void takesAPdfThatIsTheWholeMail() throws IOException {
    assertTaken(
        unpackRaw(part("Content-Type: application/pdf", PDF).getBytes(UTF_8)), "attachment-1.pdf");
  }

  @Test
  void decodesNamesAndKeepsOrderAndDuplicates() throws IOException {
    String disposition = "Content-Type: application/pdf\nContent-Disposition: attachment";
    assertTaken(
        unpack(
            attached("=?UTF-8?B?TcOkcnoucGRm?=", PDF),
            part(disposition + ";\n filename*0*=UTF-8''%C3%9Cber;\n filename*1=\"sicht.pdf\"", PDF),
            attached("scan.pdf", PDF),
            attached("scan.pdf", PDF),
            part(disposition, PDF),
            attached("Größe.pdf", PDF)),
        "März.pdf",
        "Übersicht.pdf",
        "scan.pdf",
        "scan.pdf",
        "attachment-5.pdf",
        "Größe.pdf");
  }

  @Test
  void looksInsideForwardedAndSignedMail() throws Exception {
    String signature =
        part("Content-Type: application/pkcs7-signature; name=smime.p7s", new byte[9]);
    byte[] inner = multipart("mixed", attached("opaque.pdf", PDF)).getBytes(UTF_8);
    byte[] wrapped =
        new CMSSignedDataGenerator()
            .generate(new CMSProcessableByteArray(inner), true)
            .getEncoded();
    assertTaken(
        unpack(
            "Content-Type: message/rfc822\n\n"
                + mail("b@example.org", "", attached("fwd.pdf", PDF)),
            attached(
                "saved.eml", mail("c@example.org", "", attached("eml.pdf", PDF)).getBytes(UTF_8)),
            multipart("signed", multipart("mixed", TEXT, attached("signed.pdf", PDF)), signature),
            part("Content-Type: application/pkcs7-mime; smime-type=signed-data", wrapped)),
        "fwd.pdf",
        "eml.pdf",
        "signed.pdf",
        "opaque.pdf");
  }

  @Test
  void looksInsideZipsAndWinmailDat() throws IOException {
    assertTaken(
        unpack(
            attached("scans.zip", zip("inner.zip", zip("dir/zipped.pdf", PDF))),
            attached("sums.xlsx", zip("[Content_Types].xml", PDF)),
            part("Content-Type: application/ms-tnef; name=winmail.dat", tnef("outlook.pdf", PDF))),
        "dir/zipped.pdf",
        "outlook.pdf");
  }

  @Test
  void looksInsideEveryKindOfContainer() throws IOException {
    Map<String, byte[]> two = Packs.files("a.pdf", PDF, "März.pdf", PDF);
    for (byte[] archive :
        List.of(tar(two), gzip(tar(two)), sevenZip(two), msg(two), Packs.portfolio(two))) {
      assertTaken(unpack(TEXT, attached("any", archive)), "a.pdf", "März.pdf");
      assertTaken(unpackFile("any.pdf", archive), "a.pdf", "März.pdf");
    }
    byte[] pem = Base64.getMimeEncoder().encode(signed(PDF, false));
    assertTaken(
        unpack(
            attached("a.pdf.gz", gzip(PDF)),
            part("Content-Type: application/pkcs7-mime; name=b.pdf.p7m", signed(PDF, false)),
            attached("c.pdf.p7m", signed(PDF, true)),
            attached("d.pdf.p7m", pem),
            "Content-Type: text/plain\n\nSee below.\n"
                + uuencoded("e.pdf", PDF)
                + uuencoded("f.pdf", PDF)),
        "a.pdf",
        "b.pdf",
        "c.pdf",
        "d.pdf",
        "e.pdf",
        "f.pdf");
  }

  @Test
  void pdfsInARowAreAllTakenButAnEmbeddedOneStaysInside() throws IOException {
    String pdf = new String(PDF, ISO_8859_1);
    for (String row : List.of(pdf + pdf, "BOX1" + pdf + "BOX2\0\0" + pdf + "END")) {
      assertTaken(unpackFile("row.pdf", row.getBytes(ISO_8859_1)), "row-1.pdf", "row-2.pdf");
    }
    try (PDDocument outer = Loader.loadPDF(PDF)) {
      outer.getDocumentCatalog().setMetadata(new PDMetadata(outer, new ByteArrayInputStream(PDF)));
      Path file = Files.write(temp.resolve("outer"), Paper.bytes(outer));
      assertThat(Unpacker.holdsFiles(file, List.of())).isFalse();
    }
  }

  @Test
  void aSignedZipIsNoOfficeFile() throws IOException {
    byte[] type = "application/vnd.etsi.asic-e+zip".getBytes(UTF_8);
    assertTaken(unpackFile("a.asice", zip(Packs.files("mimetype", type, "a.pdf", PDF))), "a.pdf");
  }

  @Test
  void takesEveryMailOfAMailbox() throws IOException {
    String from = "From a@example.org Mon Mar  2 09:15:00 2026\n";
    String box =
        from
            + mail("a@example.org", "", attached("a.pdf", PDF))
            + "\n"
            + from
            + mail("a@example.org", "", attached("b.pdf", PDF));
    assertTaken(unpackFile("inbox", box.getBytes(UTF_8)), "a.pdf", "b.pdf");
  }

  @Test
  void decodesWhatTheStandardSaysCannotBeEncoded() throws IOException {
    String inner = mail("b@example.org", "", attached("fwd.pdf", PDF));
    String disposition =
        Base64.getEncoder()
            .encodeToString("attachment; filename=\"Übersicht.pdf\"".getBytes(UTF_8));
    assertTaken(
        unpack(
            part("Content-Type: message/rfc822", inner.getBytes(UTF_8)),
            "Content-Type: message/rfc822\nContent-Transfer-Encoding: base64\n\n" + inner,
            part(
                "Content-Type: multipart/mixed; boundary=x",
                ("--x\n" + attached("in.pdf", PDF) + "\n--x--\n").getBytes(UTF_8)),
            part("Content-Disposition: =?utf-8?B?" + disposition + "?=", PDF)),
        "fwd.pdf",
        "fwd.pdf",
        "in.pdf",
        "Übersicht.pdf");
  }

  @Test
  void wrongPaddingLosesNoByte() throws IOException {
    Base64.Encoder padded = Base64.getMimeEncoder();
    for (int spare = 0; spare < 3; spare++) {
      byte[] pdf = Arrays.copyOf(PDF, PDF.length + spare);
      for (String text :
          List.of(
              padded.withoutPadding().encodeToString(pdf),
              padded.encodeToString(pdf) + "\n=",
              padded.encodeToString(pdf) + "\n-- \nSent by the copier",
              padded.encodeToString(Arrays.copyOf(pdf, 100))
                  + "\n"
                  + padded.encodeToString(Arrays.copyOfRange(pdf, 100, pdf.length)))) {
        Contents mail =
            unpack("Content-Type: application/pdf\nContent-Transfer-Encoding: base64\n\n" + text);
        assertThat(mail.members().get(0).file()).hasBinaryContent(pdf);
      }
    }
  }

  @Test
  void appleDoubleFilesAreNoProblem() throws IOException {
    byte[] fork = Arrays.copyOf(new byte[] {0, 5, 22, 7, 0, 2}, 80);
    assertTaken(
        unpack(
            multipart(
                "appledouble",
                part("Content-Type: application/applefile; name=a.pdf", fork),
                attached("a.pdf", PDF)),
            attached("b.tar", tar(Packs.files("._b.pdf", fork, "b.pdf", PDF)))),
        "a.pdf",
        "b.pdf");
  }

  @Test
  void whatMayBeADocumentAndCannotBeReadIsAProblem() throws IOException {
    byte[] tar = tar(Packs.files("a.pdf", PDF, "b.pdf", PDF));
    Map<String, byte[]> parts =
        Map.of(
            "photo", Packs.HEIC,
            "letter",
                zip(
                    Packs.files(
                        "[Content_Types].xml", new byte[1], "word/document.xml", new byte[1])),
            "scans.pdf", ("Rar!\32\7\0" + new String(PDF, ISO_8859_1)).getBytes(ISO_8859_1),
            "bill", "<?xml version='1.0'?><Invoice xmlns='urn:x'/>".getBytes(UTF_8),
            "cut.tar", Arrays.copyOf(tar, 512 + (PDF.length + 511) / 512 * 512));
    for (Map.Entry<String, byte[]> part : parts.entrySet()) {
      Contents mail = unpack(attached("good.pdf", PDF), attached(part.getKey(), part.getValue()));

      assertThat(mail.members().get(0).name()).isEqualTo("good.pdf");
      assertThat(mail.leftOut()).containsExactly(new LeftOut(part.getKey(), "cannot be read"));
      assertThat(mail.error()).startsWith(part.getKey() + " is ");
    }
  }

  @Test
  void ignoresLogosButTakesAPhotographedPage() throws IOException {
    String inline = "Content-Type: image/png\nContent-Disposition: inline; filename=";
    Contents letter =
        unpack(
            multipart("related", TEXT, part(inline + "logo.png", png(180, 60))),
            attached("banner.png", png(1200, 300)),
            attached("photo.png", png(480, 640)),
            attached("terms.txt", "Net 30".getBytes(UTF_8)),
            part(inline + "page.png", png(1240, 1754)));

    assertThat(letter.members()).extracting(Member::name).containsExactly("page.png");
    assertThat(letter.leftOut())
        .containsExactly(
            new LeftOut("the text of the mail", "not a document"),
            new LeftOut("logo.png", "logo"),
            new LeftOut("banner.png", "logo"),
            new LeftOut("photo.png", "too small"),
            new LeftOut("terms.txt", "not a document"));
  }

  @Test
  void aDamagedPartIsNamedAndTheOthersAreTaken() throws IOException {
    Contents letter =
        unpack(attached("cut.zip", Arrays.copyOf(zip("a.pdf", PDF), 99)), attached("b.pdf", PDF));

    assertThat(letter.members()).extracting(Member::name).containsExactly("b.pdf");
    assertThat(letter.problems()).singleElement().asString().startsWith("cut.zip is damaged");
  }

  @Test
  void refusesAMailPastALimitAndNamesTheLimit() throws IOException {
    byte[] nested = PDF;
    for (int depth = 0; depth < 6; depth++) {
      nested = zip("more.zip", nested);
    }
    List<Contents> letters =
        List.of(
            unpack(attached("a.pdf", PDF), attached("deep.zip", nested)),
            unpack(attached("big.zip", zip("zeros.pdf", new byte[2 << 20]))),
            unpack(Collections.nCopies(21, TEXT).toArray(String[]::new)));

    assertThat(letters).allSatisfy(letter -> assertThat(letter.members()).isEmpty());
    assertThat(letters)
        .flatExtracting(Contents::problems)
        .containsExactly(
            "the mail is nested more than 6 levels deep (limits.mail_depth)",
            "the mail unpacks to more than 1 MB (limits.mail_unpacked_mb)",
            "the mail has more than 20 parts (limits.mail_parts)");
  }

  @Test
  void noDamageToAMailMakesUnpackingThrow() throws IOException {
    byte[] small = "%PDF-1.4 %%EOF".getBytes(UTF_8);
    byte[] good =
        mail(
                "=?UTF-8?Q?A?= <a@example.org>",
                "",
                multipart("related", attached("=?UTF-8?B?TcOkcnoucGRm?=", small)),
                attached("a.zip", zip("a.pdf", small)),
                attached("winmail.dat", tnef("b.pdf", small)))
            .getBytes(UTF_8);
    Random random = new Random(5);
    int taken = 0;
    for (int round = 0; round < 300; round++) {
      byte[] bad = Arrays.copyOf(good, good.length - random.nextInt(200));
      for (int hit = 0; hit < 4; hit++) {
        bad[random.nextInt(bad.length)] = (byte) random.nextInt(256);
      }
      taken += unpackRaw(bad).members().size();
    }
    assertThat(taken).isBetween(1, 899);
  }

  @Test
  void aMethodOf7zThatWeLackIsNamedForEveryEntry() throws IOException {
    // One solid block in PPMd, of two bytes that are the files a and b.
    byte[] header =
        HexFormat.of()
            .parseHex(
                "01040600010902"
                    + "00070b01000103030401"
                    + "0c0200"
                    + "080d02090100"
                    + "00"
                    + "0502110900610000006200000000"
                    + "00");
    ByteBuffer archive = ByteBuffer.allocate(34 + header.length).order(ByteOrder.LITTLE_ENDIAN);
    archive
        .put(HexFormat.of().parseHex("377abcaf271c0004"))
        .putInt(0)
        .putLong(2)
        .putLong(header.length)
        .putInt(crc(header))
        .put(new byte[2])
        .put(header);
    archive.putInt(8, crc(Arrays.copyOfRange(archive.array(), 12, 32)));

    assertThat(unpackFile("scans.7z", archive.array()).problems())
        .hasSize(2)
        .allMatch(problem -> problem.contains("is packed with the method PPMd"));
  }

  private static int crc(byte[] bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return (int) sum.getValue();
  }
}
