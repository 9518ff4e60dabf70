package io.restaple.read.image;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.MultiFormatReader;
import com.google.zxing.NotFoundException;
import com.google.zxing.PlanarYUVLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import io.restaple.batch.Patch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads bar codes, codes of cells, and patch bars. Searching a whole page costs as much as OCR, so
 * the decoder sees only the places where the blobs look like a code.
 */
final class Barcodes {
  private static final int FEWEST_BARS = 10;
  private static final int MOST_PLACES = 24;
  private static final List<BarcodeFormat> BARS =
      List.of(
          BarcodeFormat.CODE_39,
          BarcodeFormat.CODE_93,
          BarcodeFormat.CODE_128,
          BarcodeFormat.ITF,
          BarcodeFormat.EAN_13,
          BarcodeFormat.CODABAR);

  private static final List<BarcodeFormat> CELLS =
      List.of(BarcodeFormat.QR_CODE, BarcodeFormat.DATA_MATRIX);

  private Barcodes() {}

  static List<String> read(Gray image, List<Blob> blobs) {
    Set<String> values = new LinkedHashSet<>();
    List<Rect> bounds = blobs.stream().map(Blob::bounds).toList();
    for (Rect place : fences(bounds, image)) {
      decode(cut(image, place), BARS).ifPresent(values::add);
    }
    for (Rect place : fences(bounds.stream().map(Rect::transposed).toList(), image)) {
      decode(cut(image, place.transposed()).turned(90), BARS).ifPresent(values::add);
    }
    for (Rect place : squares(blobs, image)) {
      MosaicReader.read(image, place, List.of(BarcodeFormat.QR_CODE)).ifPresent(values::add);
    }
    for (Rect place : Mosaics.on(image, blobs)) {
      boolean square = place.longSide() < 1.4 * place.shortSide();
      MosaicReader.read(image, place, square ? CELLS : List.of(BarcodeFormat.DATA_MATRIX))
          .ifPresent(values::add);
    }
    for (Rect place : Pdf417Places.on(image, blobs)) {
      decode(cut(image, place), List.of(BarcodeFormat.PDF_417)).ifPresent(values::add);
    }
    return Stream.concat(values.stream(), PatchBars.on(image).stream().map(Patch::value)).toList();
  }

  /** Rows of close, upright bars of one height, with more thin ones than a heading has. */
  private static List<Rect> fences(List<Rect> blobs, Gray image) {
    List<Rect> bars =
        blobs.stream()
            .filter(r -> r.height() >= image.inches(0.13) && r.height() >= 2 * r.width())
            .sorted(Comparator.comparingInt(Rect::left))
            .toList();
    boolean[] used = new boolean[bars.size()];
    List<Rect> fences = new ArrayList<>();
    for (int first = 0; first < bars.size() && fences.size() < MOST_PLACES; first++) {
      Rect last = bars.get(first);
      Rect fence = last;
      int thin = 0;
      int gap = Math.max(image.inches(0.15), last.height() / 3);
      for (int i = first + 1; !used[first] && i < bars.size(); i++) {
        Rect bar = bars.get(i);
        if (bar.left() > fence.right() + gap) {
          break;
        }
        if (bar.sharedRows(last) > 0.75 * Math.max(bar.height(), last.height())) {
          used[i] = true;
          last = bar;
          fence = fence.union(bar);
          thin += bar.height() >= 4 * bar.width() ? 1 : 0;
        }
      }
      if (thin >= FEWEST_BARS) {
        fences.add(fence);
      }
    }
    return fences;
  }

  /** Groups of three square rings of one size, as in the corners of a QR code. */
  private static List<Rect> squares(List<Blob> blobs, Gray image) {
    List<Rect> cores = new ArrayList<>();
    List<Rect> rings = new ArrayList<>();
    for (Blob blob : blobs) {
      Rect bounds = blob.bounds();
      if (bounds.longSide() < 1.3 * bounds.shortSide() && bounds.width() >= image.inches(0.025)) {
        (blob.density() > 0.72 ? cores : rings).add(bounds);
      }
    }
    List<Rect> finders =
        rings.stream()
            .filter(ring -> cores.stream().anyMatch(core -> isCentred(core, ring)))
            .limit(3L * MOST_PLACES)
            .toList();
    Set<Rect> squares = new LinkedHashSet<>();
    for (Rect corner : finders) {
      for (Rect across : finders) {
        for (Rect down : finders) {
          int width = Math.abs(across.left() - corner.left());
          int height = Math.abs(down.top() - corner.top());
          boolean aligned =
              Math.abs(across.top() - corner.top()) < width / 2
                  && Math.abs(down.left() - corner.left()) < height / 2;
          if (aligned && Math.abs(width - height) < corner.width() / 2) {
            squares.add(corner.union(across).union(down));
          }
        }
      }
    }
    return squares.stream().limit(MOST_PLACES).toList();
  }

  private static boolean isCentred(Rect core, Rect ring) {
    int size = ring.width();
    return Math.abs(core.left() + core.right() - ring.left() - ring.right()) < size / 4
        && Math.abs(core.top() + core.bottom() - ring.top() - ring.bottom()) < size / 4
        && core.width() > 0.3 * size
        && core.width() < 0.6 * size;
  }

  /** The place and a little around it, set in a white quiet zone. */
  private static Gray cut(Gray image, Rect place) {
    return cut(image, place, Math.max(image.inches(0.2), place.longSide() / 10));
  }

  static Gray cut(Gray image, Rect place, int quiet) {
    int spare = Math.max(image.inches(0.04), place.shortSide() / 6);
    int left = Math.max(0, place.left() - spare);
    int top = Math.max(0, place.top() - spare);
    int columns = Math.min(image.width, place.right() + spare) - left;
    int rows = Math.min(image.height, place.bottom() + spare) - top;
    int width = columns + 2 * quiet;
    byte[] pixels = Gray.paper(width * (rows + 2 * quiet));
    for (int y = 0; y < rows; y++) {
      int from = (top + y) * image.width + left;
      System.arraycopy(image.pixels, from, pixels, (quiet + y) * width + quiet, columns);
    }
    return new Gray(width, rows + 2 * quiet, pixels, image.dpi);
  }

  static Optional<String> decode(Gray part, List<BarcodeFormat> formats) {
    PlanarYUVLuminanceSource light =
        new PlanarYUVLuminanceSource(
            part.pixels, part.width, part.height, 0, 0, part.width, part.height, false);
    Map<DecodeHintType, Object> hints =
        Map.of(DecodeHintType.POSSIBLE_FORMATS, formats, DecodeHintType.TRY_HARDER, true);
    try {
      BinaryBitmap bitmap = new BinaryBitmap(new HybridBinarizer(light));
      return Optional.of(new MultiFormatReader().decode(bitmap, hints).getText());
    } catch (NotFoundException e) {
      return Optional.empty();
    }
  }
}
