package io.restaple.read;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.batch.MachineFault;
import io.restaple.batch.Page;
import io.restaple.read.file.Deadline;
import io.restaple.read.file.Pool;
import io.restaple.read.file.Source;
import io.restaple.read.file.TextLayer;
import io.restaple.read.image.Pictures;
import io.restaple.read.image.Scan;
import io.restaple.read.ocr.LetterheadReader;
import io.restaple.read.ocr.OcrEngine;
import io.restaple.read.ocr.ScanReader;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Reads the pages of one file: from the text layer where that is good, otherwise by OCR. */
final class PageReader {
  private interface Attempt {
    Page read(Deadline deadline) throws IOException;
  }

  private final Source source;
  private final Pool<OcrEngine> engines;
  private final Duration pageTime;
  private final boolean stickers;

  PageReader(Source source, Pool<OcrEngine> engines, Duration pageTime, boolean stickers) {
    this.source = source;
    this.engines = engines;
    this.pageTime = pageTime;
    this.stickers = stickers;
  }

  Page glance(int number) throws IOException {
    return guarded(
        number,
        deadline -> {
          Optional<TextLayer> text = source.text(number, deadline);
          if (text.isPresent()) {
            return fromText(number, text.get(), deadline);
          }
          return engines.with(
              engine -> {
                Scan scan = scanOf(number, deadline);

                return new ScanReader(engine, deadline::check).glance(number, scan);
              });
        });
  }

  Page finish(Page glance) throws IOException {
    return guarded(
        glance.number(),
        deadline ->
            engines.with(
                engine -> {
                  Scan scan = scanOf(glance.number(), deadline);
                  return new ScanReader(engine, deadline::check).finish(glance, scan);
                }));
  }

  Page letterhead(Page whole) throws IOException {
    return guarded(
        whole.number(),
        deadline ->
            engines.with(
                engine ->
                    new LetterheadReader(engine, deadline::check)
                        .improve(whole, scanOf(whole.number(), deadline))));
  }

  Page afresh(Page layered) throws IOException {
    int number = layered.number();
    Page unread =
        new Page(
            number,
            Page.Reading.GLANCE,
            layered.aspect(),
            layered.turn(),
            List.of(),
            layered.thumbnail(),
            false,
            layered.barcodes(),
            null);
    boolean scanned =
        source.text(number, new Deadline(number, pageTime)).filter(TextLayer::overScan).isPresent();
    return scanned ? finish(unread) : layered;
  }

  /** A page that was read from its text, with its barcodes in place of its lines. */
  Page barcodes(Page layered) throws IOException {
    int number = layered.number();
    return guarded(
        number,
        deadline ->
            new Page(
                number,
                layered.reading(),
                layered.aspect(),
                layered.turn(),
                List.of(),
                layered.thumbnail(),
                false,
                new Scan(source.scan(number, deadline)).barcodes(),
                null));
  }

  BufferedImage draw(int number, int dpi, int turn) {
    try {
      return Pictures.turned(source.draw(number, dpi, new Deadline(number, pageTime)), turn);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      MachineFault.ruleOut(e);
      throw new BadInputException("page " + number + " cannot be drawn: " + Causes.ofParser(e), e);
    }
  }

  /** A reading without the words that the page's own text has too. */
  Page unwritten(Page reading) throws IOException {
    int number = reading.number();
    return OwnText.without(
        reading, source.words(number, reading.turn(), new Deadline(number, pageTime)));
  }

  /** A page that looks empty in gray gets a second look, for ink as bright as its paper. */
  private Scan scanOf(int number, Deadline deadline) throws IOException {
    Scan gray = new Scan(source.scan(number, deadline));
    return gray.isNearlyEmpty()
        ? source.scanByColour(number, deadline).map(Scan::new).orElse(gray)
        : gray;
  }

  private Page fromText(int number, TextLayer text, Deadline deadline) throws IOException {
    // Finding a barcode means drawing the page, which takes far longer than its text.
    boolean wanted = stickers || SheetSigns.mayBeSeparator(text);
    List<String> codes = wanted ? new Scan(source.scan(number, deadline)).barcodes() : List.of();
    return new Page(
        number,
        Page.Reading.TEXT_LAYER,
        text.aspect(),
        text.turn(),
        text.lines(),
        text.thumbnail(),
        false,
        codes,
        null);
  }

  /**
   * Damage spoils one page and no more. A passed limit or a {@link MachineFault} ends the whole
   * batch.
   */
  private Page guarded(int number, Attempt attempt) throws IOException {
    try {
      return attempt.read(new Deadline(number, pageTime));
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      MachineFault.ruleOut(e);
      return Page.unreadable(number, Causes.ofParser(e));
    }
  }
}
