package io.restaple.read.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Splits a page's content stream into tokens without making an object of each. PDFBox's parser does
 * the same job, but takes most of the time of a batch that needs no OCR.
 */
public final class ContentTokens {
  /** Arrays and dictionaries are not kinds: their brackets are skipped and their items follow. */
  public enum Kind {
    NUMBER,
    NAME,
    STRING,
    OPERATOR,
    END
  }

  private static final boolean[] ENDS_TOKEN = new boolean[256];

  static {
    "\0\t\n\f\r ()<>[]{}/%".chars().forEach(c -> ENDS_TOKEN[c] = true);
  }

  private final byte[] data;
  private int at;
  private int start;
  private double number;
  private byte[] string = new byte[256];
  private int length;

  public ContentTokens(byte[] data) {
    this.data = data;
  }

  public Kind next() {
    while (at < data.length) {
      int c = data[at] & 0xFF;
      start = at++;
      if (!ENDS_TOKEN[c]) {
        return word(c);
      } else if (c == '/') {
        skipWord();
        return Kind.NAME;
      } else if (c == '(') {
        return literalString();
      } else if (c == '<' && peek(0) != '<') {
        return hexString();
      } else if (c == '<') {
        at++;
      } else if (c == '%') {
        while (at < data.length && data[at] != '\n' && data[at] != '\r') {
          at++;
        }
      }
    }
    return Kind.END;
  }

  double number() {
    return number;
  }

  /** The operator's last letters packed into an int, as in {@code 'T' << 8 | 'j'}. */
  int operator() {
    int packed = 0;
    for (int i = start; i < at; i++) {
      packed = packed << 8 | (data[i] & 0xFF);
    }
    return packed;
  }

  /** The name without its slash and escapes, spelled as PDFBox spells a dictionary's keys. */
  public String name() {
    length = 0;
    for (int i = start + 1; i < at; i++) {
      boolean escape =
          data[i] == '#'
              && i + 2 < at
              && HexFormat.isHexDigit(data[i + 1])
              && HexFormat.isHexDigit(data[i + 2]);
      append(
          escape
              ? HexFormat.fromHexDigit(data[++i]) << 4 | HexFormat.fromHexDigit(data[++i])
              : data[i]);
    }
    String name = new String(string, 0, length, UTF_8);
    return name.indexOf('\uFFFD') < 0
        ? name
        : new String(string, 0, length, Charset.forName("windows-1252"));
  }

  byte[] string() {
    return Arrays.copyOf(string, length);
  }

  private Kind word(int first) {
    skipWord();
    if (first > '9' || first < '+') {
      if (at - start == 2 && first == 'I' && data[at - 1] == 'D') {
        skipInlineImage();
      }
      return Kind.OPERATOR;
    }
    double digits = 0;
    double divisor = 0;
    for (int i = start; i < at; i++) {
      if (data[i] == '.') {
        divisor = 1;
      } else if (data[i] >= '0' && data[i] <= '9') {
        digits = digits * 10 + (data[i] - '0');
        divisor *= 10;
      }
    }
    number = (first == '-' ? -digits : digits) / Math.max(1, divisor);
    return Kind.NUMBER;
  }

  private void skipWord() {
    while (at < data.length && !ENDS_TOKEN[data[at] & 0xFF]) {
      at++;
    }
  }

  /** The data ends at an EI that stands alone and is followed by text, not by more binary. */
  private void skipInlineImage() {
    for (; at < data.length; at++) {
      boolean end = data[at] == 'E' && peek(1) == 'I' && peek(2) <= ' ';
      for (int i = 3; end && i < 10; i++) {
        end = peek(i) < 0x7F && peek(i) >= '\t';
      }
      if (end) {
        start = at;
        at += 2;
        return;
      }
    }
    start = at;
  }

  private Kind literalString() {
    length = 0;
    for (int depth = 1; at < data.length; ) {
      int c = data[at++];
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth == 0) {
        break;
      }
      if (c == '\\') {
        escaped();
      } else {
        append(c);
      }
    }
    return Kind.STRING;
  }

  private void escaped() {
    int c = peek(0);
    at++;
    if (c >= '0' && c <= '7') {
      int code = c - '0';
      for (int i = 0; i < 2 && peek(0) >= '0' && peek(0) <= '7'; i++) {
        code = code * 8 + data[at++] - '0';
      }
      append(code);
    } else if (c == '\r') {
      at += peek(0) == '\n' ? 1 : 0;
    } else if (c != '\n') {
      int control = "nrtbf".indexOf(c);
      append(control < 0 ? c : "\n\r\t\b\f".charAt(control));
    }
  }

  private Kind hexString() {
    length = 0;
    boolean high = true;
    for (; at < data.length && data[at] != '>'; at++) {
      if (HexFormat.isHexDigit(data[at])) {
        int digit = HexFormat.fromHexDigit(data[at]);
        append(high ? digit << 4 : string[--length] | digit);
        high = !high;
      }
    }
    return Kind.STRING;
  }

  private int peek(int ahead) {
    return at + ahead < data.length ? data[at + ahead] & 0xFF : ' ';
  }

  private void append(int c) {
    if (length == string.length) {
      string = Arrays.copyOf(string, 2 * length);
    }
    string[length++] = (byte) c;
  }
}
