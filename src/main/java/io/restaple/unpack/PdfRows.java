package io.restaple.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.restaple.read.FileKind;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds PDFs that stand one after another in a file: joined by {@code cat}, or stored in a
 * container that is not known. A PDF reader would show one of them and pass over the rest.
 */
final class PdfRows {
  private static final int BLOCK = 1 << 16;
  private static final String HEADER = "%PDF-";
  private static final Pattern TRAILER =
      Pattern.compile("(?s).*startxref\\s+(\\d{1,15})\\s+%%EOF\\r?\\n?");
  private static final Pattern TABLE = Pattern.compile("\\s*(xref|\\d+ \\d+ obj)");

  private record ByteRange(long start, long end) {}

  private PdfRows() {}

  static boolean is(Path file) throws IOException {
    return FileKind.of(file).orElse(null) == FileKind.PDF && spans(file).size() > 1;
  }

  static void open(String name, Path file, Unpacker unpacker) throws IOException {
    String stem = name.replaceFirst("(?i)\\.pdf$", "");
    int number = 0;
    for (ByteRange span : spans(file)) {
      unpacker.entry(stem + "-" + ++number + ".pdf", out -> copy(file, span, out));
    }
  }

  private static void copy(Path file, ByteRange span, OutputStream out) throws IOException {
    try (FileChannel in = FileChannel.open(file)) {
      for (long at = span.start(); at < Math.min(span.end(), in.size()); ) {
        at += in.transferTo(at, span.end() - at, Channels.newChannel(out));
      }
    }
  }

  /**
   * From the end: a trailer says how far from its header the table of objects lies, which tells
   * that header from those of embedded files.
   */
  private static List<ByteRange> spans(Path file) throws IOException {
    List<ByteRange> spans = new ArrayList<>();
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      NavigableSet<Long> headers = headers(in);
      for (long limit = in.length(); headers.size() > 1 && limit > headers.first(); ) {
        ByteRange span = lastBefore(limit, headers.headSet(limit, false), in);
        spans.add(0, span);
        limit = span.start();
      }
    }
    return spans;
  }

  /** Where no header fits, all the rest is one PDF, and its own job will say if it is damaged. */
  private static ByteRange lastBefore(long limit, NavigableSet<Long> headers, RandomAccessFile in)
      throws IOException {
    long from = Math.max(0, limit - BLOCK);
    Matcher trailer = TRAILER.matcher(text(in, from, (int) (limit - from)));
    if (trailer.lookingAt() && from + trailer.end() > headers.last()) {
      long end = from + trailer.end();
      for (long header : headers.descendingSet()) {
        long table = header + Long.parseLong(trailer.group(1));
        if (table < end && TABLE.matcher(text(in, table, 32)).lookingAt()) {
          return new ByteRange(header, end);
        }
      }
    }
    return new ByteRange(headers.first(), limit);
  }

  /** Without those that open the data of a stream, and so belong to an embedded file. */
  private static NavigableSet<Long> headers(RandomAccessFile in) throws IOException {
    NavigableSet<Long> headers = new TreeSet<>();
    for (long at = 0; at < in.length(); at += BLOCK) {
      String text = text(in, at, BLOCK + HEADER.length());
      for (int i = text.indexOf(HEADER); i >= 0; i = text.indexOf(HEADER, i + 1)) {
        if (headers.isEmpty() || !text(in, Math.max(0, at + i - 10), 10).contains("stream")) {
          headers.add(at + i);
        }
      }
    }
    return headers;
  }

  private static String text(RandomAccessFile in, long start, int most) throws IOException {
    byte[] bytes = new byte[(int) Math.min(most, in.length() - start)];
    in.seek(start);
    in.readFully(bytes);
    return new String(bytes, ISO_8859_1);
  }
}
