package io.restaple.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The formats that can be split, told by content and never by name. */
public enum FileKind {
  PDF,
  TIFF,
  JPEG,
  PNG;

  /** How far into a file the PDF header is looked for. */
  public static final int HEAD_BYTES = 8192;

  public static Optional<FileKind> of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return of(in.readNBytes(HEAD_BYTES));
    }
  }

  /** Judges by the first {@link #HEAD_BYTES} of a file. */
  public static Optional<FileKind> of(byte[] head) {
    String text = new String(head, ISO_8859_1);
    if (text.matches("(?s)(II[*+]\0|MM\0[*+]).*")) {
      return Optional.of(TIFF);
    }
    if (text.startsWith("\u00ff\u00d8\u00ff")) {
      return Optional.of(JPEG);
    }
    if (text.startsWith("\u0089PNG")) {
      return Optional.of(PNG);
    }
    // A ZIP that stores a PDF uncompressed shows its header too.
    boolean pdf = text.contains("%PDF-") && !text.startsWith("PK\3\4");
    return pdf ? Optional.of(PDF) : Optional.empty();
  }
}
