package io.restaple.read;

import io.restaple.batch.Bookmark;
import io.restaple.batch.EInvoice;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.read.file.Source;
import io.restaple.read.ocr.LanguageCheck;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The pages of a file that is held open. */
public final class OpenPages implements Pages, AutoCloseable {
  private interface Reading<T> {
    T read() throws IOException;
  }

  private final Source source;
  private volatile @Nullable List<Bookmark> bookmarks;
  private final PageReader reader;
  private final Readings readings;
  private final LanguageCheck languages;
  private final IntConsumer progress;
  private final BitSet seen = new BitSet();

  /** Damage is remembered only while the file is open, so that a mistaken one cannot last. */
  private final Map<String, Page> damaged = new ConcurrentHashMap<>();

  OpenPages(
      Source source,
      PageReader reader,
      Readings readings,
      LanguageCheck languages,
      IntConsumer progress) {
    this.source = source;
    this.reader = reader;
    this.readings = readings;
    this.languages = languages;
    this.progress = progress;
  }

  @Override
  public int count() {
    return source.count();
  }

  @Override
  public Page glance(int number) {
    Objects.checkIndex(number - 1, count());
    Page page = kept(number + ".glance", () -> reader.glance(number));
    synchronized (seen) {
      if (!seen.get(number)) {
        seen.set(number);
        languages.see(page);
        progress.accept(seen.cardinality());
      }
    }
    return page;
  }

  @Override
  public Page whole(int number) {
    Page glance = glance(number);
    return glance.whole() ? glance : kept(number + ".whole", () -> reader.finish(glance));
  }

  /** The whole page if it has been read, and otherwise the glance. */
  public Page soFar(int number) {
    return unchecked(() -> known(number + ".whole")).orElseGet(() -> glance(number));
  }

  @Override
  public Page afresh(int number) {
    Page page = whole(number);
    return page.reading() == Page.Reading.TEXT_LAYER
        ? kept(number + ".afresh", () -> reader.afresh(page))
        : page;
  }

  @Override
  public Page withLetterhead(int number) {
    Page page = afresh(number);
    return page.reading() == Page.Reading.OCR && !page.lines().isEmpty()
        ? kept(number + ".letterhead", () -> reader.letterhead(page))
        : page;
  }

  @Override
  public BufferedImage image(int number, int dpi) {
    return reader.draw(number, dpi, glance(number).turn());
  }

  @Override
  public Page unwritten(int number) {
    Page page = whole(number);
    if (page.reading() == Page.Reading.TEXT_LAYER) {
      return page.withLines(List.of());
    }
    return page.lines().isEmpty() ? page : unchecked(() -> reader.unwritten(page));
  }

  @Override
  public List<String> barcodes(int number) {
    Page page = glance(number);
    return (page.reading() == Page.Reading.TEXT_LAYER && page.barcodes().isEmpty()
            ? kept(number + ".codes", () -> reader.barcodes(page))
            : page)
        .barcodes();
  }

  @Override
  public List<EInvoice> invoices() {
    return unchecked(source::invoices);
  }

  @Override
  public boolean isSigned() {
    return unchecked(source::isSigned);
  }

  @Override
  public List<Bookmark> bookmarks() {
    List<Bookmark> known = bookmarks;
    if (known == null) {
      known = unchecked(source::bookmarks);
      bookmarks = known;
    }
    return known;
  }

  @Override
  public List<String> warnings() {
    return languages.warnings();
  }

  private static <T> T unchecked(Reading<T> reading) {
    try {
      return reading.read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<Page> known(String key) throws IOException {
    Page page = damaged.get(key);
    return page != null ? Optional.of(page) : readings.get(key);
  }

  private Page kept(String key, Reading<Page> reading) {
    try {
      Optional<Page> known = known(key);
      if (known.isPresent()) {
        return known.get();
      }
      Page page = reading.read();
      if (page.fault() == null) {
        readings.put(key, page);
      } else {
        damaged.put(key, page);
      }
      return page;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try (readings) {
      source.close();
    }
  }
}
