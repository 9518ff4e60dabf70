package io.restaple.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.Causes;
import io.restaple.batch.LeftOut;
import io.restaple.read.Container;
import jakarta.mail.MessagingException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Opens ZIP, tar and 7z archives, and single compressed files. */
final class Archives {
  /** The largest dictionary that a decompressor may ask for; the usual tools need a quarter. */
  private static final int MOST_KIB = 256 << 10;

  private static final Pattern UNKNOWN_METHOD =
      Pattern.compile("(?<=Unsupported compression method )\\[[^]]*]|Multi input");

  /** 7z's methods that the library lacks, by how its message names them. */
  private static final Map<String, String> METHODS =
      Map.of(
          "[3, 4, 1]",
          "PPMd",
          "[4, -9, 17, 1]",
          "Zstandard",
          "[4, -9, 17, 2]",
          "Brotli",
          "[4, -9, 17, 4]",
          "LZ4",
          "[10]",
          "ARM64",
          "[11]",
          "RISC-V",
          "Multi input",
          "BCJ2");

  private Archives() {}

  static ZipFile zipFile(Path file) throws IOException {
    // Names are in the old DOS code page unless the entry says that they are UTF-8.
    return ZipFile.builder().setPath(file).setCharset("IBM437").get();
  }

  static void zip(Path file, Unpacker unpacker) throws IOException {
    try (ZipFile zip = zipFile(file)) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (entry.isUnixSymlink()) {
          unpacker.walk.leaveOut(nameOf(entry), LeftOut.NOT_A_DOCUMENT);
        } else if (entry.getMethod() == ZipMethod.ZSTD.getCode()
            || entry.getMethod() == ZipMethod.ZSTD_DEPRECATED.getCode()) {
          unpacker.walk.fail(nameOf(entry), lacking("Zstandard"));
        } else if (!entry.isDirectory()) {
          unpacker.entry(nameOf(entry), out -> checkedCopy(zip, entry, out));
        }
      }
    }
  }

  /** macOS and Linux write UTF-8 without saying so. */
  private static String nameOf(ZipArchiveEntry entry) {
    String utf8 = new String(entry.getRawName(), UTF_8);
    return entry.getNameSource() == ZipArchiveEntry.NameSource.NAME && !utf8.contains("\uFFFD")
        ? utf8
        : entry.getName();
  }

  private static void checkedCopy(ZipFile zip, ZipArchiveEntry entry, OutputStream out)
      throws IOException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new IOException("it needs a password");
    }
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      in.transferTo(out);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new IOException("its checksum is wrong");
      }
    }
  }

  static void tar(Path file, Unpacker unpacker) throws IOException {
    try (TarArchiveInputStream tar = new TarArchiveInputStream(buffered(file), "UTF-8")) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isSymbolicLink() || entry.isLink()) {
          unpacker.walk.leaveOut(entry.getName(), LeftOut.NOT_A_DOCUMENT);
        } else if (!entry.isDirectory()) {
          unpacker.entry(entry.getName(), tar::transferTo);
        }
      }
    }
    // The reader takes a cut between two entries for the end.
    if (!Container.TAR.isWhole(file)) {
      throw new IOException("its end is missing");
    }
  }

  static void sevenZip(Path file, Unpacker unpacker) throws IOException {
    try (SevenZFile archive =
        SevenZFile.builder().setPath(file).setMaxMemoryLimitKiB(MOST_KIB).get()) {
      String closed = null;
      for (SevenZArchiveEntry entry : archive.getEntries()) {
        if (entry.isDirectory()) {
          continue;
        }
        String name = Objects.requireNonNullElse(entry.getName(), "");
        InputStream in;
        try {
          in = archive.getInputStream(entry);
        } catch (IOException | RuntimeException e) {
          // The library names the cause for a block's first entry, and only trips over the others.
          closed = e instanceof IOException || closed == null ? whyClosed(e) : closed;
          unpacker.walk.fail(name, closed);
          continue;
        }
        unpacker.entry(name, in::transferTo);
      }
    }
  }

  private static String whyClosed(Exception failure) {
    Matcher method = UNKNOWN_METHOD.matcher(String.valueOf(failure.getMessage()));
    if (method.find()) {
      return lacking(METHODS.getOrDefault(method.group(), method.group()));
    }
    return failure instanceof PasswordRequiredException
        ? "needs a password"
        : "is damaged (" + Causes.describe(failure) + ")";
  }

  private static String lacking(String method) {
    return "is packed with the method "
        + method
        + ", which cannot be unpacked; send it in a plain ZIP";
  }

  static void compressed(String name, Path file, Unpacker unpacker)
      throws IOException, MessagingException {
    Path inner;
    try (InputStream packed = buffered(file);
        InputStream in =
            new CompressorStreamFactory(true, MOST_KIB).createCompressorInputStream(packed)) {
      inner = unpacker.walk.save(in::transferTo);
    }
    unpacker.file(name.replaceFirst("(?i)\\.(gz|gzip|bz2|xz|z)$", ""), inner);
  }

  static InputStream buffered(Path file) throws IOException {
    return new BufferedInputStream(Files.newInputStream(file));
  }
}
