package io.restaple.read.file;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.batch.MachineFault;
import io.restaple.read.FileKind;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** An open TIFF, JPEG, PNG or WebP. For one thread at a time. */
public final class ImageFile implements AutoCloseable {
  private final ImageInputStream in;
  private final ImageReader reader;
  private final List<Frame> frames;
  private final @Nullable CompoundDirectory directories;

  private ImageFile(ImageInputStream in, FileKind kind) throws IOException {
    this.in = in;
    // Another TIFF reader on the class path would be chosen first, and lacks old-style JPEG.
    reader =
        kind == FileKind.TIFF
            ? new TIFFImageReaderSpi().createReaderInstance(null)
            : ImageIO.getImageReadersByFormatName(kind.name()).next();
    directories = kind == FileKind.TIFF ? (CompoundDirectory) new TIFFReader().read(in) : null;
    frames =
        directories != null
            ? Frames.ofTiff(in, directories, reader)
            : List.of(Frames.ofPicture(in, reader, kind));
  }

  /**
   * Opens an image file and lists its pages.
   *
   * @throws BadInputException if it is cut short or damaged
   */
  public static ImageFile open(Path file, FileKind kind) throws IOException {
    // The WebP decoder reads a few bits at a time, and a file's stream has no buffer.
    ImageInputStream in =
        kind == FileKind.WEBP
            ? new ByteArrayImageInputStream(Files.readAllBytes(file))
            : new ImageBytes(file);
    try {
      return new ImageFile(in, kind);
    } catch (IOException | RuntimeException e) {
      in.close();
      MachineFault.ruleOut(e);
      throw new BadInputException(
          "the " + kind + " is truncated or damaged: " + Causes.ofParser(e), e);
    }
  }

  /** Whether a WebP file is as long as its header says. */
  public static boolean isWholeRiff(ImageInputStream in) throws IOException {
    in.seek(4);
    return Integer.toUnsignedLong(Integer.reverseBytes(in.readInt())) + 8 <= in.length();
  }

  public int count() {
    return frames.size();
  }

  public Frame frame(int number) {
    return frames.get(number - 1);
  }

  /** The pixels as stored, or only those of every {@link #step}-th row and column. */
  public BufferedImage read(int number, long maxPixels) throws IOException {
    Frame frame = frame(number);
    int step = step(number, maxPixels);
    ImageReadParam param = reader.getDefaultReadParam();
    if (step > 1) {
      param.setSourceSubsampling(step, step, 0, 0);
    }
    try {
      BufferedImage image = reader.read(frame.index(), param);
      image.coerceData(false);
      return image;
    } catch (IOException | OutOfMemoryError e) {
      if (Causes.include(e, OutOfMemoryError.class)) {
        throw tooLarge(number);
      }
      throw e;
    }
  }

  /** 1, unless the page has more pixels than a limit, or than a quarter of the heap holds. */
  public int step(int number, long maxPixels) {
    Frame frame = frame(number);
    int bits = bitsOf(frame);
    double fitting =
        Math.min((double) maxPixels, Runtime.getRuntime().maxMemory() / 4.0 * 8 / bits);
    return Math.max(
        1, (int) Math.ceil(Math.sqrt((double) frame.width() * frame.height() / fitting)));
  }

  private int bitsOf(Frame frame) {
    try {
      ImageTypeSpecifier type = reader.getRawImageType(frame.index());
      return type == null ? Integer.SIZE : type.getColorModel().getPixelSize();
    } catch (IOException | RuntimeException e) {
      MachineFault.ruleOut(e);
      return Integer.SIZE; // decoding it will name the damage
    }
  }

  /** The failure of a page for which memory ran out, perhaps because of other work. */
  public MachineFault tooLarge(int number) {
    Frame frame = frame(number);
    return new MachineFault(
        new IOException(
            ("page %d has %d megapixels, too many for Java's %d MB; raise -Xmx in JAVA_OPTS or lower"
                    + " limits.max_page_megapixels")
                .formatted(
                    number,
                    Math.round(frame.width() / 1e6 * frame.height()),
                    Runtime.getRuntime().maxMemory() >> 20)));
  }

  /** A TIFF page's JPEG data, if a PDF can hold it as it is. */
  public Optional<TiffJpeg> jpeg(int number) throws IOException {
    if (directories == null) {
      return Optional.empty();
    }
    Frame frame = frame(number);
    return TiffJpeg.of(in, directories.getDirectory(frame.index()), frame);
  }

  @Override
  public void close() {
    reader.dispose();
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
