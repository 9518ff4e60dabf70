package io.restaple.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.LeftOut;
import io.restaple.channel.server.LocalMail;
import io.restaple.job.store.Scratch;
import io.restaple.paper.Invoices;
import io.restaple.paper.Packs;
import io.restaple.paper.Paper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** Nests documents in random containers, and looks for every one afterwards. */
@Tag("quick")
class NestingPropertiesTest {
  private static final UnpackLimits LIMITS = new UnpackLimits(40, 64 << 20, 5000);

  /** A random tree of containers, with a list of the leaves that were put in. */
  private static final class Nest {
    final Random random;
    final boolean damaging;
    final Map<String, byte[]> documents = new LinkedHashMap<>();
    final List<String> others = new ArrayList<>();
    final List<String> unreadable = new ArrayList<>();
    int names;

    Nest(int seed, boolean damaging) {
      this.random = new Random(seed);
      this.damaging = damaging;
    }

    byte[] container(int depth) throws IOException {
      Map<String, byte[]> files = new LinkedHashMap<>();
      for (int i = 1 + random.nextInt(3); i > 0; i--) {
        String name = "part" + names++;
        files.put(name, depth > 0 && random.nextBoolean() ? container(depth - 1) : leaf(name));
      }
      byte[] packed = pack(files);
      boolean cut = damaging && random.nextInt(4) == 0;
      return cut ? Arrays.copyOf(Packs.gzip(packed), 60) : packed;
    }

    private byte[] leaf(String name) throws IOException {
      int kind = random.nextInt(8);
      if (kind < 5) {
        documents.put(name, Paper.digital(Invoices.invoice(name, 1)));
        return documents.get(name);
      }
      (kind == 5 ? unreadable : others).add(name);
      return kind == 5 ? Packs.HEIC : kind == 6 ? Packs.png(90, 30) : "Net 30".getBytes(UTF_8);
    }

    private byte[] pack(Map<String, byte[]> files) throws IOException {
      return switch (random.nextInt(11)) {
        case 0 -> Packs.zip(files);
        case 1 -> Packs.tar(files);
        case 2 -> Packs.gzip(pack(files));
        case 3 -> Packs.sevenZip(files);
        case 4 -> Packs.msg(files);
        case 5 -> Packs.tnef(files);
        case 6 -> Packs.portfolio(files);
        case 7 -> Packs.signed(pack(files), random.nextBoolean());
        case 8 -> mail(LocalMail.part("Content-Type: message/rfc822", mail(parts(files))));
        default -> mail(parts(files));
      };
    }

    private String[] parts(Map<String, byte[]> files) throws IOException {
      List<String> parts = new ArrayList<>();
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        parts.add(
            random.nextInt(3) == 0
                ? "Content-Type: text/plain\n\n" + Packs.uuencoded(file.getKey(), file.getValue())
                : LocalMail.attached(file.getKey(), file.getValue()));
      }
      return parts.toArray(String[]::new);
    }

    private static byte[] mail(String... parts) {
      return LocalMail.mail("a@example.org", "", parts).getBytes(UTF_8);
    }
  }

  /** The documents that came out, by name. */
  private static Contents unpack(Nest nest, Map<String, byte[]> found) throws IOException {
    Mime.beLenient();
    try (Scratch.Folder folder = new Scratch.Folder(Files.createTempDirectory("nest"))) {
      Path file = Files.write(folder.newFile(), nest.container(3));
      assertThat(Unpacker.holdsFiles(file, List.of())).isTrue();
      Contents contents = Unpacker.unpack("whole", file, folder.path(), LIMITS, List.of());
      for (Member member : contents.members()) {
        assertThat(found.put(member.name(), Files.readAllBytes(member.file()))).isNull();
      }
      return contents;
    }
  }

  @Property(tries = 150, seed = "11")
  void everyDocumentComesOutWholeAndEveryOtherPartIsNamed(
      @ForAll @IntRange(max = 1_000_000) int seed) throws IOException {
    Nest nest = new Nest(seed, false);
    Map<String, byte[]> found = new LinkedHashMap<>();

    Contents contents = unpack(nest, found);

    assertThat(found).containsExactlyEntriesOf(nest.documents);
    List<String> listed = contents.leftOut().stream().map(LeftOut::name).toList();
    assertThat(listed).containsAll(nest.others).containsAll(nest.unreadable);
    assertThat(contents.problems())
        .hasSize(found.isEmpty() ? Math.max(1, nest.unreadable.size()) : nest.unreadable.size());
  }

  @Property(tries = 100, seed = "11")
  void whatDamageHidesIsReported(@ForAll @IntRange(max = 1_000_000) int seed) throws IOException {
    Nest nest = new Nest(seed, true);
    Map<String, byte[]> found = new LinkedHashMap<>();

    Contents contents = unpack(nest, found);

    found.forEach((name, bytes) -> assertThat(bytes).isEqualTo(nest.documents.get(name)));
    assertThat(contents.problems().stream().anyMatch(problem -> problem.contains("is damaged")))
        .as("damage is reported, or nothing is missing")
        .matches(reported -> reported || found.size() == nest.documents.size());
  }
}
