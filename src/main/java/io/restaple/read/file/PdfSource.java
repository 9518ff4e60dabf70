package io.restaple.read.file;

import io.restaple.batch.Bookmark;
import io.restaple.batch.EInvoice;
import io.restaple.batch.Word;
import io.restaple.read.image.Colours;
import io.restaple.read.image.Gray;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.rendering.ImageType;

/** The pages of a PDF. PDFBox serves one thread at a time, so the file is opened several times. */
public final class PdfSource implements Source {
  /** Each copy holds its own page tree and fonts, and is needed only briefly for a scan. */
  private static final int MOST_COPIES = 8;

  private final Pool<PdfFile> copies;
  private final long maxPixels;
  private final int count;

  public PdfSource(Path file, List<String> passwords, int threads, long maxPixels)
      throws IOException {
    this.maxPixels = maxPixels;
    copies =
        new Pool<>(
            Math.min(threads, MOST_COPIES), () -> PdfFile.open(file, passwords), PdfFile::close);
    count = copies.with(PdfFile::count);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Optional<TextLayer> text(int number, Deadline deadline) throws IOException {
    return with(deadline, pdf -> TextLayer.of(PageContent.of(pdf, number, deadline)));
  }

  @Override
  public Gray scan(int number, Deadline deadline) throws IOException {
    return with(
        deadline,
        pdf -> {
          PageContent content = PageContent.of(pdf, number, deadline);
          Optional<Gray> picture = ScannedPicture.of(content, maxPixels);
          if (picture.isPresent()) {
            return picture.get();
          }
          for (PageContent.Picture each : content.pictures) {
            Damage.requireInflatable(new PDStream(each.stream()));
          }
          return drawnForOcr(pdf, number, ImageType.GRAY, deadline);
        });
  }

  @Override
  public Optional<Gray> scanByColour(int number, Deadline deadline) throws IOException {
    return with(
        deadline,
        pdf -> {
          PageContent content = PageContent.of(pdf, number, deadline);
          return !content.drawn && ScannedPicture.isColourless(content)
              ? Optional.empty()
              : Optional.of(drawnForOcr(pdf, number, ImageType.RGB, deadline));
        });
  }

  private Gray drawnForOcr(PdfFile pdf, int number, ImageType type, Deadline deadline)
      throws IOException {
    PageSpace space = PageSpace.of(pdf.page(number), 0);
    double wide = space.width() / 72;
    double high = space.height() / 72;
    double dpi = Resolution.forDrawing(wide, high);
    BufferedImage image = render(pdf, number, dpi, type, deadline);
    Gray drawn = type == ImageType.GRAY ? Gray.of(image, dpi) : Colours.inkOf(image);
    return Resolution.forOcr(drawn, wide, high, maxPixels);
  }

  @Override
  public List<Word> words(int number, int turn, Deadline deadline) throws IOException {
    return with(deadline, pdf -> TextLayer.words(PageContent.of(pdf, number, deadline), turn / 90));
  }

  @Override
  public List<EInvoice> invoices() throws IOException {
    return copies.with(
        pdf ->
            EmbeddedFile.allOf(pdf).stream().flatMap(file -> file.asInvoice().stream()).toList());
  }

  @Override
  public boolean isSigned() throws IOException {
    return copies.with(Signatures::isSignedAsItIs);
  }

  @Override
  public List<Bookmark> bookmarks() throws IOException {
    return copies.with(pdf -> OutlineEntry.topLevel(OutlineEntry.allOf(pdf)));
  }

  @Override
  public BufferedImage draw(int number, int dpi, Deadline deadline) throws IOException {
    return with(
        deadline,
        pdf -> {
          PageContent content = PageContent.of(pdf, number, deadline);
          Optional<Gray> scan =
              ScannedPicture.isColourless(content)
                  ? ScannedPicture.of(content, maxPixels)
                  : Optional.empty();
          if (scan.isEmpty()) {
            return render(pdf, number, dpi, ImageType.RGB, deadline);
          }
          return Resolution.shown(
              scan.get().toImage(),
              dpi,
              content.space.width() / 72,
              content.space.height() / 72,
              maxPixels);
        });
  }

  private BufferedImage render(
      PdfFile pdf, int number, double dpi, ImageType type, Deadline deadline) throws IOException {
    PageSpace space = PageSpace.of(pdf.page(number), 0);
    double capped = Resolution.capped(dpi, space.width() / 72, space.height() / 72, maxPixels);
    return new StrictRenderer(pdf.document(), deadline)
        .renderImageWithDPI(number - 1, (float) capped, type);
  }

  private <R> R with(Deadline deadline, Pool.Work<PdfFile, R> work) throws IOException {
    return copies.with(
        pdf -> {
          deadline.restart();
          return work.apply(pdf);
        });
  }

  @Override
  public void close() {
    copies.close();
  }
}
