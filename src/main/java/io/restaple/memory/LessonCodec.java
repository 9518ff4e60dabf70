package io.restaple.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.Box;
import io.restaple.memory.Lesson.Identity;
import io.restaple.memory.Lesson.Taught;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A lesson as bytes. JSON would take several times as long to load. */
final class LessonCodec {
  private static final byte VERSION = 1;
  private static final int ROOM_FOR_THE_REST = 8192;

  private LessonCodec() {}

  static byte[] encode(Lesson lesson) {
    ByteBuffer out =
        ByteBuffer.allocate(
            ROOM_FOR_THE_REST
                + (lesson.pages().size() + lesson.places().size()) * Fingerprint.BYTES);
    out.put(VERSION);
    Stream.of(lesson.id(), lesson.layout())
        .forEach(
            id -> out.putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits()));
    out.putLong(lesson.taughtAt().toEpochMilli()).putInt(lesson.page()).putInt(lesson.length());
    put(
        out,
        lesson.pages(),
        page -> {
          page.print().writeTo(out);
          out.put(page.grade().code());
        });
    out.put(lesson.ending().code());
    Identity identity = lesson.identity();
    put(out, identity.type()).put(identity.typeGrade().code());
    put(out, identity.guess());
    put(out, identity.issuer()).put(identity.issuerGrade().code());
    put(out, identity.nameBits(), bit -> out.putShort(bit.shortValue()));
    put(
        out,
        lesson.places(),
        place -> {
          Box box = place.box();
          put(out, place.field()).putInt(place.page());
          out.putFloat(box.left()).putFloat(box.top()).putFloat(box.right()).putFloat(box.bottom());
          out.putChar(place.label()).putInt(place.words()).put((byte) (place.hasDigits() ? 1 : 0));
        });
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Empty for a lesson that a newer release has stored. */
  static Optional<Lesson> decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (in.get() != VERSION) {
      return Optional.empty();
    }
    return Optional.of(
        new Lesson(
            new UUID(in.getLong(), in.getLong()),
            new UUID(in.getLong(), in.getLong()),
            Instant.ofEpochMilli(in.getLong()),
            in.getInt(),
            in.getInt(),
            list(in, () -> new Taught(Fingerprint.readFrom(in), Grade.of(in.get()))),
            Grade.of(in.get()),
            new Identity(
                text(in),
                Grade.of(in.get()),
                text(in),
                text(in),
                Grade.of(in.get()),
                list(in, () -> (int) in.getShort())),
            list(
                in,
                () ->
                    new FieldPlace(
                        text(in),
                        in.getInt(),
                        new Box(in.getFloat(), in.getFloat(), in.getFloat(), in.getFloat()),
                        in.getChar(),
                        in.getInt(),
                        in.get() == 1))));
  }

  private static ByteBuffer put(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return out.putShort((short) bytes.length).put(bytes);
  }

  private static <T> void put(ByteBuffer out, List<T> items, Consumer<T> each) {
    out.putShort((short) items.size());
    items.forEach(each);
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getShort()];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private static <T> List<T> list(ByteBuffer in, Supplier<T> each) {
    List<T> items = new ArrayList<>();
    for (int left = in.getShort(); left > 0; left--) {
      items.add(each.get());
    }
    return items;
  }
}
