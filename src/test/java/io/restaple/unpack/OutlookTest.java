package io.restaple.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.LeftOut;
import io.restaple.channel.Scans;
import io.restaple.paper.Packs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("quick")
class OutlookTest {
  private static final byte[] PDF = Scans.batch(5001);
  private static final byte[] BODY = "See the scan. ".repeat(100_000).getBytes(UTF_8);

  @TempDir Path temp;

  private Contents unpack(byte[] content, int megabytes) throws IOException {
    Path file = Files.write(temp.resolve("input"), content);
    return Unpacker.unpack(
        "winmail.dat", file, temp, new UnpackLimits(6, megabytes << 20, 20), List.of());
  }

  private static void assertTaken(Contents contents, String name, byte[] content) {
    assertThat(contents.problems()).isEmpty();
    assertThat(contents.members()).extracting(Member::name).containsExactly(name);
    assertThat(contents.members().get(0).file()).hasBinaryContent(content);
  }

  @Test
  void aNestedMessageUnderALongBodyIsOpened() throws IOException {
    Contents contents = unpack(Packs.tnefEmbedding(BODY, "Fwd", Packs.tnef("a.pdf", PDF)), 8);

    assertTaken(contents, "a.pdf", PDF);
    assertThat(contents.leftOut())
        .containsExactly(new LeftOut(MailParts.TEXT, LeftOut.NOT_A_DOCUMENT));
  }

  @Test
  void aPdfEmbeddedAsAnObjectIsTaken() throws IOException {
    ByteArrayOutputStream object = new ByteArrayOutputStream();
    try (POIFSFileSystem streams = new POIFSFileSystem()) {
      streams.createDocument(new ByteArrayInputStream(PDF), "CONTENTS");
      streams.writeFilesystem(object);
    }

    assertTaken(unpack(Packs.tnefEmbedding(BODY, "a.pdf", object.toByteArray()), 8), "a.pdf", PDF);
  }

  @Test
  void onlyOurOwnLimitHoldsForALargeScan() throws IOException {
    byte[] large = Arrays.copyOf(PDF, 21 << 20);
    byte[] winmail = Packs.tnef("a.pdf", large);

    assertTaken(unpack(winmail, 64), "a.pdf", large);
    assertThat(unpack(winmail, 20).problems())
        .singleElement()
        .asString()
        .contains("limits.mail_unpacked_mb");
  }
}
