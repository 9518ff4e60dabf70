package io.restaple.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a file that a person saved, whichever editor and system they used. */
public final class TextFile {
  private TextFile() {}

  /**
   * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends lines with LF.
   *
   * @throws BadInputException if the file is unreadable or in a code page, which cannot be guessed
   */
  public static String read(Path file) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read (" + e.getMessage() + ")", e);
    }
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean failed =
        charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = chars.flip().toString().replaceFirst("^\uFEFF", "").replaceAll("\r\n?", "\n");
    if (failed) {
      long line = text.chars().filter(c -> c == '\n').count() + 1;
      throw new BadInputException(file + ":" + line + ": not UTF-8 text; save the file as UTF-8");
    }
    return text;
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return UTF_16BE;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return UTF_16LE;
    }
    return UTF_8;
  }
}
