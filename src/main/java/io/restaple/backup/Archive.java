package io.restaple.backup;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A backup, open for reading. */
public final class Archive implements AutoCloseable {
  private static final Pattern NAME =
      Pattern.compile(
          Manifest.NAME
              + "|tables/\\w+\\.jsonl|files/\\p{XDigit}{8}(-\\p{XDigit}+){4}/\\w[\\w-]*|home(/(?!\\.\\.?(/|$))[^/\\\\\\p{Cc}]+)+");

  private final ZipFile zip;
  private final Manifest manifest;

  private Archive(ZipFile zip) throws IOException {
    this.zip = zip;
    try (InputStream in = read(Manifest.NAME)) {
      this.manifest =
          new ObjectMapper()
              .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
              .readValue(in, Manifest.class);
    } catch (IOException e) {
      zip.close();
      throw e;
    }
  }

  /**
   * Reads what the backup says of itself.
   *
   * @throws BadInputException if the file is none
   */
  public static Archive open(Path file) {
    try {
      return new Archive(new ZipFile(file.toFile()));
    } catch (ZipException | JsonProcessingException e) {
      throw new BadInputException(file + " is no backup of Restaple, or was cut short", e);
    } catch (IOException e) {
      throw new BadInputException("cannot read the backup: " + Causes.describe(e), e);
    }
  }

  static boolean isOne(Path file) throws IOException {
    try {
      open(file).close();
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }

  public Manifest manifest() {
    return manifest;
  }

  /**
   * Reads all of it once.
   *
   * @throws BadInputException if any part is damaged, or would lead out of its folder
   */
  public void verify() {
    if (manifest.format() > Manifest.FORMAT) {
      throw tooNew();
    }
    for (ZipEntry entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
      String damaged = "the backup is damaged at " + entry.getName();
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        in.transferTo(OutputStream.nullOutputStream());
        if (in.getChecksum().getValue() != entry.getCrc()
            || !NAME.matcher(entry.getName()).matches()) {
          throw new BadInputException(damaged);
        }
      } catch (IOException e) {
        throw new BadInputException(damaged, e);
      }
    }
  }

  static BadInputException tooNew() {
    return new BadInputException("a newer Restaple made this backup; restore it with that release");
  }

  /** Without the folder. */
  List<String> namesIn(String folder) {
    return zip.stream()
        .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(folder))
        .map(entry -> entry.getName().substring(folder.length()))
        .toList();
  }

  InputStream read(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException("the backup lacks " + name);
    }
    return zip.getInputStream(entry);
  }

  void copy(String name, OutputStream out) throws IOException {
    try (InputStream in = read(name)) {
      in.transferTo(out);
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
