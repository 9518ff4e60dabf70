package io.restaple.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Thumbnail;
import io.restaple.batch.Word;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The bytes of a kept reading, which never has a fault. A change of layout needs a new version in
 * {@link BatchReader}.
 */
final class PageCodec {
  private static final int THUMBNAIL = Thumbnail.COLUMNS * Thumbnail.ROWS;

  private static final List<Page.Reading> READINGS =
      List.of(Page.Reading.TEXT_LAYER, Page.Reading.GLANCE, Page.Reading.OCR);

  private PageCodec() {}

  static byte[] encode(Page page) {
    int size = 64 + THUMBNAIL;
    for (Line line : page.lines()) {
      size += 20;
      for (Word word : line.words()) {
        size += 20 + room(word.text());
      }
    }
    size += page.barcodes().stream().mapToInt(PageCodec::room).sum();
    ByteBuffer out = ByteBuffer.allocate(size);
    out.putInt(page.number()).put((byte) READINGS.indexOf(page.reading())).putFloat(page.aspect());
    out.putInt(page.turn()).putInt(page.lines().size());
    for (Line line : page.lines()) {
      put(out, line.box()).putInt(line.words().size());
      for (Word word : line.words()) {
        put(put(out, word.text()), word.box()).putFloat(word.confidence());
      }
    }
    out.put(page.thumbnail().toBytes()).put((byte) (page.blank() ? 1 : 0));
    out.putInt(page.barcodes().size());
    page.barcodes().forEach(code -> put(out, code));
    return Arrays.copyOf(out.array(), out.position());
  }

  static Page decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int number = in.getInt();
    Page.Reading reading = READINGS.get(in.get());
    float aspect = in.getFloat();
    int turn = in.getInt();
    List<Line> lines = new ArrayList<>();
    for (int i = in.getInt(); i > 0; i--) {
      Box box = box(in);
      List<Word> words = new ArrayList<>();
      for (int j = in.getInt(); j > 0; j--) {
        words.add(new Word(text(in), box(in), in.getFloat()));
      }
      lines.add(new Line(box, words));
    }
    byte[] cells = new byte[THUMBNAIL];
    boolean blank = in.get(cells).get() == 1;
    List<String> barcodes = new ArrayList<>();
    for (int i = in.getInt(); i > 0; i--) {
      barcodes.add(text(in));
    }
    return new Page(
        number, reading, aspect, turn, lines, new Thumbnail(cells), blank, barcodes, null);
  }

  private static int room(String text) {
    return 4 + 3 * text.length();
  }

  private static ByteBuffer put(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return out.putInt(bytes.length).put(bytes);
  }

  private static ByteBuffer put(ByteBuffer out, Box box) {
    return out.putFloat(box.left())
        .putFloat(box.top())
        .putFloat(box.right())
        .putFloat(box.bottom());
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[Math.min(in.getInt(), in.remaining() + 1)];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private static Box box(ByteBuffer in) {
    return new Box(in.getFloat(), in.getFloat(), in.getFloat(), in.getFloat());
  }
}
