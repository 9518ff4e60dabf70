package io.restaple.llm;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.langchain4j.data.message.Content;
import dev.langchain4j.data.message.ImageContent;
import dev.langchain4j.data.message.TextContent;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.llm.ModelSettings.Format;
import io.restaple.llm.ModelSettings.Images;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The pages of one batch as a model sees them: text between markers, and an image. */
public final class PageViews {
  private static final int MOST_CHARACTERS = 8000;

  /** Many calls wait at once, but no more pages are drawn at once than there are cores. */
  private static final Semaphore DRAWING =
      new Semaphore(Runtime.getRuntime().availableProcessors());

  private final Pages pages;
  private final Images images;

  /** Neighbouring windows share pages, so the last few dozen images are kept. */
  private final Cache<Integer, Optional<ImageContent>> drawn =
      Caffeine.newBuilder().maximumSize(48).executor(Runnable::run).build();

  PageViews(Pages pages, Images images) {
    this.pages = pages;
    this.images = images;
  }

  /** A page for judging. Beside an image, what has been read so far is text enough. */
  public List<Content> show(int number, String role) {
    return show(images.sent() ? pages.glance(number) : pages.whole(number), role);
  }

  /** A page with every word. */
  public List<Content> showWhole(int number, String role) {
    return show(pages.whole(number), role);
  }

  private List<Content> show(Page page, String role) {
    String note = page.whole() ? "" : ", head and foot only";
    List<Content> parts = new ArrayList<>();
    parts.add(
        TextContent.from(
            ("<<<PAGE " + page.number() + " (" + role + note + ")>>>\n")
                + quoted(inRows(page), MOST_CHARACTERS)
                + ("\n<<<END OF PAGE " + page.number() + ">>>")));
    if (images.sent()) {
      drawn.get(page.number(), this::draw).ifPresent(parts::add);
    }
    return parts;
  }

  /** The start and the end of a page's text, for a question that has no image of it. */
  public static String excerpt(Page page, int mostCharacters) {
    return quoted(inRows(page), mostCharacters);
  }

  /**
   * The cells of a table row stay on one line, so that a model without vision sees the table. A
   * line that a glance read only in part is left out: it would look like a sentence that runs on.
   */
  private static String inRows(Page page) {
    StringBuilder text = new StringBuilder();
    float bottom = 0;
    for (Line line : page.lines()) {
      if (page.whole() ? !line.words().isEmpty() : !line.isCutShort()) {
        String before = text.isEmpty() ? "" : line.box().centerY() < bottom ? " | " : "\n";
        text.append(before).append(line.text());
        bottom = line.box().bottom();
      }
    }
    return text.toString();
  }

  /** Text from a page, less some lines in the middle, and unable to pass for a marker. */
  public static String quoted(String text, int mostCharacters) {
    int[] points = text.codePoints().toArray();
    String kept = text;
    if (points.length > mostCharacters) {
      int room = mostCharacters / 4;
      String head = new String(points, 0, mostCharacters - room + 1);
      String tail = new String(points, points.length - room - 1, room + 1);
      // Only a first line that is too long by itself is cut.
      kept =
          (head.contains("\n") ? head.substring(0, head.lastIndexOf('\n') + 1) : head + " ")
              + "[...]"
              + (tail.contains("\n") ? tail.substring(tail.indexOf('\n')) : "");
    }
    return kept.replaceAll("<{3,}", "<<").replaceAll(">{3,}", ">>");
  }

  /** Whether a page bears this identifier, whatever its spacing and OCR's usual slips. */
  public boolean bears(int number, String identifier) {
    String wanted = folded(identifier);
    return folded(pages.glance(number).text()).contains(wanted)
        || folded(pages.whole(number).text()).contains(wanted);
  }

  private static String folded(String text) {
    return text.toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "")
        .replace('o', '0')
        .replace('i', '1')
        .replace('l', '1');
  }

  /** A page that cannot be drawn is shown by its text; reading has already raised the doubt. */
  private Optional<ImageContent> draw(int number) {
    DRAWING.acquireUninterruptibly();
    try {
      return Optional.of(encode(pages.image(number, images.dpi()), images));
    } catch (BadInputException e) {
      return Optional.empty();
    } finally {
      DRAWING.release();
    }
  }

  static ImageContent encode(BufferedImage image, Images images) {
    String format = images.format().name().toLowerCase(Locale.ROOT);
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    if (images.format() == Format.JPEG) {
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionQuality(images.quality() / 100f);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), param);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return ImageContent.from(
        Base64.getEncoder().encodeToString(bytes.toByteArray()),
        "image/" + format,
        ImageContent.DetailLevel.valueOf(images.detail().name()));
  }
}
