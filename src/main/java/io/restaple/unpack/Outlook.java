package io.restaple.unpack;

import io.restaple.batch.LeftOut;
import io.restaple.read.Container;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.poi.hmef.Attachment;
import org.apache.poi.hmef.HMEFMessage;
import org.apache.poi.hmef.attribute.MAPIAttribute;
import org.apache.poi.hmef.attribute.TNEFAttribute;
import org.apache.poi.hsmf.MAPIMessage;
import org.apache.poi.hsmf.datatypes.AttachmentChunks;
import org.apache.poi.hsmf.datatypes.MAPIProperty;
import org.apache.poi.hsmf.datatypes.StringChunk;
import org.apache.poi.hsmf.datatypes.Types;
import org.apache.poi.poifs.filesystem.DirectoryEntry;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.Ole10Native;
import org.apache.poi.poifs.filesystem.Ole10NativeException;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.jspecify.annotations.Nullable;

/** Opens Outlook's own formats: winmail.dat, and a message saved as .msg. */
final class Outlook {

  /** An embedded message or object starts with the id of its interface. */
  private static final int INTERFACE_ID_BYTES = 16;

  private static final String OBJECT_CONTENTS = "CONTENTS";

  private Outlook() {}

  static void tnef(Path file, Unpacker unpacker) throws IOException {
    unpacker.walk.requireRoomFor(Files.size(file));
    HMEFMessage message = parsed(file);
    if (Stream.of(MAPIProperty.BODY, MAPIProperty.RTF_COMPRESSED, MAPIProperty.BODY_HTML)
        .anyMatch(body -> message.getMessageMAPIAttribute(body) != null)) {
      unpacker.walk.leaveOut(MailParts.TEXT, LeftOut.NOT_A_DOCUMENT);
    }
    for (Attachment inner : message.getAttachments()) {
      String name = firstOf(inner.getLongFilename(), inner.getFilename());
      MAPIAttribute held = inner.getMAPIAttribute(MAPIProperty.ATTACH_DATA);
      if (held == null) {
        unpacker.entry(name, out -> out.write(inner.getContents()));
      } else if (held.getType() == Types.DIRECTORY.getId()) {
        unpacker.walk.attempt(name, () -> embedded(name, held.getData(), unpacker));
      } else {
        unpacker.entry(name, out -> out.write(held.getData()));
      }
    }
  }

  /** POI's limits on a record are for the whole process. No record is longer than its file. */
  private static synchronized HMEFMessage parsed(Path file) throws IOException {
    int size = (int) Math.min(Integer.MAX_VALUE, Files.size(file));
    TNEFAttribute.setMaxRecordLength(size);
    MAPIAttribute.setMaxRecordLength(size);
    try (InputStream in = Archives.buffered(file)) {
      return new HMEFMessage(in);
    }
  }

  private static void embedded(String name, byte[] data, Unpacker unpacker)
      throws IOException, MessagingException {
    Path file =
        unpacker.walk.save(
            out -> out.write(data, INTERFACE_ID_BYTES, data.length - INTERFACE_ID_BYTES));
    if (Container.of(file).filter(Container.COMPOUND::equals).isPresent()) {
      try (POIFSFileSystem streams = new POIFSFileSystem(file.toFile(), true)) {
        if (tookFileOf(streams.getRoot(), name, unpacker)) {
          return;
        }
      }
    }
    unpacker.file(name, file);
  }

  /**
   * Takes the file that an OLE object wraps, such as a PDF or a logo, and says whether it has one.
   */
  private static boolean tookFileOf(DirectoryNode object, String name, Unpacker unpacker) {
    if (object.hasEntryCaseInsensitive(OBJECT_CONTENTS)) {
      unpacker.entry(
          name,
          out -> {
            try (InputStream in = object.createDocumentInputStream(OBJECT_CONTENTS)) {
              in.transferTo(out);
            }
          });
      return true;
    }
    if (object.hasEntryCaseInsensitive(Ole10Native.OLE10_NATIVE)) {
      unpacker.entry(
          name,
          out -> {
            try {
              out.write(Ole10Native.createFromEmbeddedOleObject(object).getDataBuffer());
            } catch (Ole10NativeException e) {
              throw new IOException(e);
            }
          });
      return true;
    }
    return false;
  }

  static void message(Path file, Unpacker unpacker) throws IOException {
    try (POIFSFileSystem streams = new POIFSFileSystem(file.toFile(), true)) {
      attachments(new MAPIMessage(streams), unpacker);
    }
  }

  private static void attachments(MAPIMessage message, Unpacker unpacker) {
    Walk walk = unpacker.walk;
    if (message.getMainChunks().getTextBodyChunk() != null) {
      walk.leaveOut(MailParts.TEXT, LeftOut.NOT_A_DOCUMENT);
    }
    for (AttachmentChunks inner : message.getAttachmentFiles()) {
      String name = firstOf(text(inner.getAttachLongFileName()), text(inner.getAttachFileName()));
      if (inner.getAttachData() != null) {
        unpacker.entry(name, out -> out.write(inner.getAttachData().getValue()));
      } else if (inner.getAttachmentDirectory() != null
          && isMessage(inner.getAttachmentDirectory().getDirectory())) {
        walk.attempt(
            name, () -> walk.inside(() -> attachments(inner.getEmbeddedMessage(), unpacker)));
      } else if (inner.getAttachmentDirectory() == null
          || !tookFileOf(inner.getAttachmentDirectory().getDirectory(), name, unpacker)) {
        walk.fail(name, "is a link or an embedded object, not a file");
      }
    }
  }

  static boolean isMessage(DirectoryEntry folder) {
    return folder.getEntryNames().stream().anyMatch(name -> name.matches("__(substg|attach_).*"));
  }

  private static @Nullable String text(@Nullable StringChunk chunk) {
    return chunk == null ? null : chunk.getValue();
  }

  private static String firstOf(@Nullable String longName, @Nullable String shortName) {
    return longName != null ? longName : Objects.requireNonNullElse(shortName, "");
  }
}
