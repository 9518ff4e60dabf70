package io.restaple.read.file;

import io.restaple.read.FileKind;
import io.restaple.read.image.Colours;
import io.restaple.read.image.Gray;
import io.restaple.read.image.Pictures;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The pages of a TIFF, or the one page of a JPEG, PNG or WebP. */
public final class ImageSource implements Source {
  private record Decoded(Frame frame, BufferedImage image) {}

  private final Pool<ImageFile> copies;
  private final long maxPixels;
  private final int count;

  public ImageSource(Path file, FileKind kind, int threads, long maxPixels) throws IOException {
    this.maxPixels = maxPixels;
    copies = new Pool<>(threads, () -> ImageFile.open(file, kind), ImageFile::close);
    count = copies.with(ImageFile::count);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Optional<TextLayer> text(int number, Deadline deadline) {
    return Optional.empty();
  }

  @Override
  public Gray scan(int number, Deadline deadline) throws IOException {
    Decoded page = decode(number, deadline);
    return forOcr(Gray.of(page.image(), 1), page.frame());
  }

  @Override
  public Optional<Gray> scanByColour(int number, Deadline deadline) throws IOException {
    Decoded page = decode(number, deadline);
    return Colours.isColoured(page.image())
        ? Optional.of(forOcr(Colours.inkOf(page.image()), page.frame()))
        : Optional.empty();
  }

  private Gray forOcr(Gray stored, Frame frame) {
    Gray image = Resolution.forOcr(stored, frame.inchesWide(), frame.inchesHigh(), maxPixels);
    return frame.turn() == 0 ? image : image.turned(frame.turn());
  }

  @Override
  public BufferedImage draw(int number, int dpi, Deadline deadline) throws IOException {
    Decoded page = decode(number, deadline);
    Frame frame = page.frame();
    return Pictures.turned(
        Resolution.shown(page.image(), dpi, frame.inchesWide(), frame.inchesHigh(), maxPixels),
        frame.turn());
  }

  private Decoded decode(int number, Deadline deadline) throws IOException {
    return copies.with(
        file -> {
          deadline.restart();
          BufferedImage image = file.read(number, maxPixels);
          deadline.check();
          Frame frame = file.frame(number);
          return new Decoded(frame, frame.mirrored() ? Pictures.mirrored(image) : image);
        });
  }

  @Override
  public void close() {
    copies.close();
  }
}
