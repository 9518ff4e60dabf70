package io.restaple.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.Scans;
import io.restaple.paper.Packs;
import io.restaple.paper.WebP;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("quick")
class FileTrailersTest {
  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"pdf", "tiff", "png", "jpeg", "webp", "zip", "tar", "7z"})
  void aFileIsWholeOnlyWithItsEnd(String format) throws IOException {
    byte[] whole =
        switch (format) {
          case "pdf" -> Scans.batch(1);
          case "webp" -> WebP.of(ImageIO.read(new ByteArrayInputStream(noise("png"))));
          case "zip" -> Packs.zip("a.png", noise("png"));
          case "tar" -> Packs.tar(Map.of("a.png", noise("png")));
          case "7z" -> Packs.sevenZip(Map.of("a.png", noise("png")));
          default -> noise(format);
        };
    Random random = new Random(3);

    assertThat(isWhole(whole)).isTrue();
    assertThat(isWhole(new byte[0])).isFalse();
    assertThat(isWhole(new byte[whole.length])).as("only reserved").isFalse();
    for (int round = 0; round < 50; round++) {
      int length = random.nextInt(whole.length - 12);
      assertThat(isWhole(Arrays.copyOf(whole, length))).as("%d bytes", length).isFalse();
    }
  }

  private boolean isWhole(byte[] content) throws IOException {
    return FileTrailers.isWhole(Files.write(temp.resolve("file"), content));
  }

  private static byte[] noise(String format) throws IOException {
    BufferedImage image = new BufferedImage(120, 160, BufferedImage.TYPE_BYTE_GRAY);
    int[] samples = new Random(1).ints(120 * 160, 0, 256).toArray();
    image.getRaster().setSamples(0, 0, 120, 160, 0, samples);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, format, bytes);
    return bytes.toByteArray();
  }
}
