package io.restaple.unpack;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.batch.LeftOut;
import io.restaple.batch.OneLine;
import io.restaple.read.FileKind;
import jakarta.mail.MessagingException;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/**
 * The books of one unpacking: every part that is met is taken, left out or noted as a problem. It
 * counts what is really written, since the sizes that an archive states can be false.
 */
final class Walk {
  private static final int LONGEST_NAME = 255;

  /** Ends the whole walk, not only the part at hand. */
  static final class OverLimit extends BadInputException {
    private static final long serialVersionUID = 1L;

    OverLimit(String message) {
      super(message);
    }
  }

  /** Our own disk failed, which is no fault of the file. */
  private static final class DiskFailure extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    DiskFailure(IOException cause) {
      super(cause);
    }
  }

  interface Step {
    void run() throws IOException, MessagingException;
  }

  interface Content {
    void writeTo(OutputStream out) throws IOException, MessagingException;
  }

  private final Path folder;
  private final UnpackLimits limits;
  private final String whole;
  private final List<Member> members = new ArrayList<>();
  private final List<LeftOut> leftOut = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private long bytes;
  private int parts;
  private int depth;

  /** Takes what messages call the whole, such as "the mail". */
  Walk(Path folder, UnpackLimits limits, String whole) {
    this.folder = folder;
    this.limits = limits;
    this.whole = whole;
  }

  Contents contents() {
    boolean empty = members.isEmpty() && problems.isEmpty();
    String nothing = "nothing to split: " + whole + " has no PDF, TIFF or scanned image";
    return new Contents(members, leftOut, empty ? List.of(nothing) : problems);
  }

  void take(String name, Path file, FileKind kind) {
    String extension = kind.name().toLowerCase(Locale.ROOT);
    String unnamed = "attachment-" + (members.size() + 1) + "." + extension;
    members.add(new Member(name.isBlank() ? unnamed : name, file, kind));
  }

  void leaveOut(String name, String reason) {
    leftOut.add(new LeftOut(shown(name), reason));
  }

  /** Notes a part that may be a document; {@code why} goes on from its name. */
  void fail(String name, String why) {
    leaveOut(name, LeftOut.UNREADABLE);
    problems.add(shown(name) + " " + OneLine.of(why));
  }

  /** Damage spoils one part and no more. */
  void attempt(String name, Step step) {
    try {
      step.run();
    } catch (OverLimit | DiskFailure e) {
      throw e;
    } catch (IOException | MessagingException | RuntimeException | OutOfMemoryError e) {
      fail(name, "is damaged or encrypted (" + Causes.describe(e) + ")");
    }
  }

  /** Runs a step one level further in. */
  void inside(Step step) throws IOException, MessagingException {
    if (depth >= limits.depth()) {
      throw new OverLimit(
          whole + " is nested more than " + limits.depth() + " levels deep (limits.mail_depth)");
    }
    depth++;
    try {
      step.run();
    } finally {
      depth--;
    }
  }

  /** Ends the walk if so many bytes are past the limit. */
  void requireRoomFor(long size) {
    if (size > limits.bytes()) {
      throw new OverLimit(
          "%s unpacks to more than %d MB (limits.mail_unpacked_mb)"
              .formatted(whole, limits.bytes() >> 20));
    }
  }

  /** Writes a part to a temporary file. Its name never becomes a path. */
  Path save(Content content) throws IOException, MessagingException {
    if (++parts > limits.parts()) {
      throw new OverLimit(
          whole + " has more than " + limits.parts() + " parts (limits.mail_parts)");
    }
    Path file = folder.resolve(UUID.randomUUID().toString());
    try (OutputStream out = new BufferedOutputStream(new Counted(create(file)), 1 << 16)) {
      content.writeTo(out);
    }
    return file;
  }

  private static OutputStream create(Path file) {
    try {
      return Files.newOutputStream(file);
    } catch (IOException e) {
      throw new DiskFailure(e);
    }
  }

  private String shown(String name) {
    String line = OneLine.of(name);
    int length = Math.min(LONGEST_NAME, line.codePointCount(0, line.length()));
    return line.isEmpty()
        ? "a part of " + whole
        : line.substring(0, line.offsetByCodePoints(0, length));
  }

  private final class Counted extends FilterOutputStream {
    Counted(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] buffer, int offset, int length) {
      bytes += length;
      requireRoomFor(bytes);
      try {
        out.write(buffer, offset, length);
      } catch (IOException e) {
        throw new DiskFailure(e);
      }
    }
  }
}
