package io.restaple.read.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

/** The steps that pass over white paper give what a look at every pixel gives. */
@Tag("quick")
class ImageStepsPropertyTest {
  private static Gray speckled(Random random) {
    int width = 1 + random.nextInt(random.nextInt(8) == 0 ? 9000 : 200);
    int height = 1 + random.nextInt(12);
    byte[] pixels = Gray.paper(width * height);
    for (int left = random.nextInt(40); left > 0; left--) {
      int at = random.nextInt(pixels.length);
      Arrays.fill(
          pixels,
          at,
          Math.min(pixels.length, at + 1 + random.nextInt(60)),
          (byte) random.nextInt(256));
    }
    return new Gray(width, height, pixels, 200);
  }

  @Property(tries = 200, seed = "1")
  void aQuarterTurnMovesEveryPixel(@ForAll Random random) {
    Gray image = speckled(random);
    byte[] expected = new byte[image.pixels.length];
    for (int i = 0; i < expected.length; i++) {
      expected[i % image.width * image.height + image.height - 1 - i / image.width] =
          image.pixels[i];
    }
    assertThat(image.turned(90).pixels).isEqualTo(expected);
    assertThat(image.turned(180).turned(270).pixels).isEqualTo(expected);
  }

  @Property(tries = 200, seed = "2")
  void blobsHoldAllTheInk(@ForAll Random random) {
    Gray image = speckled(random);
    long dark =
        IntStream.range(0, image.pixels.length)
            .filter(i -> (image.pixels[i] & 0xFF) < Ink.LIMIT)
            .count();
    assertThat(new Ink(image).blobs().stream().mapToLong(Blob::area).sum()).isEqualTo(dark);
  }

  @Property(tries = 200, seed = "3")
  void anImageThatWasDoubledIsHalvedToItself(@ForAll Random random) {
    Gray image = speckled(random);
    Gray doubled = image.resized(2 * image.width, 2 * image.height, 400);
    assertThat(doubled.at(doubled.width - 1, 1)).isEqualTo(image.at(image.width - 1, 0));
    assertThat(doubled.resized(image.width, image.height, 200).pixels).isEqualTo(image.pixels);
  }
}
