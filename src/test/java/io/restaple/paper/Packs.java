package io.restaple.paper;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import io.restaple.channel.server.LocalMail;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeUtility;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.commons.compress.archivers.sevenz.SevenZMethodConfiguration;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;
import org.apache.poi.poifs.filesystem.DirectoryEntry;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.cms.CMSSignedDataStreamGenerator;

/** Makes archives and other containers. */
public final class Packs {
  /** The start of a phone's photo. */
  public static final byte[] HEIC = "\0\0\0\30ftypheic\0\0\0\0mif1heic".getBytes(ISO_8859_1);

  private Packs() {}

  /** Takes names and contents in turn, and keeps their order. */
  public static Map<String, byte[]> files(Object... namesAndContents) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (int i = 0; i < namesAndContents.length; i += 2) {
      files.put((String) namesAndContents[i], (byte[]) namesAndContents[i + 1]);
    }
    return files;
  }

  public static byte[] zip(String name, byte[] content) throws IOException {
    return zip(Map.of(name, content));
  }

  public static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  public static byte[] tar(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, "UTF-8")) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
        entry.setSize(file.getValue().length);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  public static byte[] sevenZip(Map<String, byte[]> files) throws IOException {
    SeekableInMemoryByteChannel bytes = new SeekableInMemoryByteChannel();
    try (SevenZOutputFile archive = new SevenZOutputFile(bytes)) {
      archive.setContentMethods(
          List.of(new SevenZMethodConfiguration(SevenZMethod.LZMA2, 1 << 16)));
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        SevenZArchiveEntry entry = new SevenZArchiveEntry();
        entry.setName(file.getKey());
        archive.putArchiveEntry(entry);
        archive.write(file.getValue());
        archive.closeArchiveEntry();
      }
      archive.finish();
      return Arrays.copyOf(bytes.array(), (int) bytes.size());
    }
  }

  public static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  /** CMS signed data; streaming signers write the content in chunks. */
  public static byte[] signed(byte[] content, boolean chunked) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new CMSSignedDataStreamGenerator().open(bytes, true)) {
      out.write(content);
    }
    return chunked
        ? bytes.toByteArray()
        : ASN1Primitive.fromByteArray(bytes.toByteArray()).getEncoded("DER");
  }

  public static String uuencoded(String name, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = MimeUtility.encode(bytes, "uuencode", name)) {
      out.write(content);
    } catch (MessagingException e) {
      throw new IOException(e);
    }
    return bytes.toString(ISO_8859_1);
  }

  /** A message as Outlook saves it. */
  public static byte[] msg(Map<String, byte[]> files) throws IOException {
    try (POIFSFileSystem streams = new POIFSFileSystem()) {
      int number = 0;
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        DirectoryEntry folder =
            streams.createDirectory("__attach_version1.0_#%08X".formatted(number++));
        folder.createDocument(
            "__substg1.0_3707001F", new ByteArrayInputStream(file.getKey().getBytes(UTF_16LE)));
        folder.createDocument("__substg1.0_37010102", new ByteArrayInputStream(file.getValue()));
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      streams.writeFilesystem(bytes);
      return bytes.toByteArray();
    }
  }

  public static byte[] tnef(String name, byte[] content) {
    return tnef(Map.of(name, content));
  }

  /** A TNEF stream. Each attachment has how it is shown, its title and its data. */
  public static byte[] tnef(Map<String, byte[]> files) {
    int size = files.values().stream().mapToInt(content -> content.length + 200).sum();
    ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(0x223E9F78).putShort((short) 1);
    files.forEach(
        (name, content) -> {
          attribute(out, 0x00069002, new byte[14]);
          attribute(out, 0x00018010, (name + "\0").getBytes(ISO_8859_1));
          attribute(out, 0x0006800F, content);
        });
    return Arrays.copyOf(out.array(), out.position());
  }

  /** A TNEF stream with a body, whose one attachment is an embedded message or object. */
  public static byte[] tnefEmbedding(byte[] body, String name, byte[] object) {
    ByteBuffer out =
        ByteBuffer.allocate(body.length + object.length + 400).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(0x223E9F78).putShort((short) 1);
    attribute(out, 0x00069003, property(0x1000001E, 0, body));
    out.put(6, (byte) 1); // the level of the message itself
    attribute(out, 0x00069002, new byte[14]);
    attribute(out, 0x00018010, (name + "\0").getBytes(ISO_8859_1));
    attribute(out, 0x00069005, property(0x3701000D, 16, object));
    return Arrays.copyOf(out.array(), out.position());
  }

  private static byte[] property(int tag, int zeros, byte[] value) {
    int length = zeros + value.length;
    return ByteBuffer.allocate(16 + (length + 3) / 4 * 4)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(1)
        .putInt(tag)
        .putInt(1)
        .putInt(length)
        .put(new byte[zeros])
        .put(value)
        .array();
  }

  private static void attribute(ByteBuffer out, int id, byte[] data) {
    int sum = 0;
    for (byte value : data) {
      sum += value & 0xFF;
    }
    out.put((byte) 2).putInt(id).putInt(data.length).put(data).putShort((short) sum);
  }

  public static byte[] portfolio(Map<String, byte[]> files) throws IOException {
    try (PDDocument cover = new PDDocument()) {
      cover.addPage(new PDPage());
      cover.getDocumentCatalog().getCOSObject().setItem(COSName.COLLECTION, new COSDictionary());
      embed(cover, files);
      return Paper.bytes(cover);
    }
  }

  public static void embed(PDDocument pdf, Map<String, byte[]> files) throws IOException {
    COSArray list = new COSArray();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      PDComplexFileSpecification specification = new PDComplexFileSpecification();
      specification.setFileUnicode(file.getKey());
      specification.setEmbeddedFile(
          new PDEmbeddedFile(pdf, new ByteArrayInputStream(file.getValue()), COSName.FLATE_DECODE));
      list.add(new COSString(file.getKey()));
      list.add(specification);
    }
    COSDictionary tree = new COSDictionary();
    tree.setItem(COSName.NAMES, list);
    COSDictionary names = new COSDictionary();
    names.setItem(COSName.EMBEDDED_FILES, tree);
    pdf.getDocumentCatalog().getCOSObject().setItem(COSName.NAMES, names);
  }

  /** A mail with scan.pdf in three pieces, of which only the last says how many there are. */
  public static List<String> pieces(byte[] scan) {
    List<String> lines =
        LocalMail.mail("c@example.com", "", LocalMail.attached("scan.pdf", scan)).lines().toList();
    List<String> pieces = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      pieces.add(
          "From: c@example.com\nSubject: Scan\nContent-Type: message/partial; id=\"7@copier\"; number=%d%s\n\n%s\n"
              .formatted(
                  i + 1,
                  i == 2 ? "; total=3" : "",
                  String.join(
                      "\n", lines.subList(i * lines.size() / 3, (i + 1) * lines.size() / 3))));
    }
    return pieces;
  }

  public static byte[] png(int width, int height) throws IOException {
    return Tiff.encode(new BufferedImage(width, height, BufferedImage.TYPE_BYTE_BINARY), "png");
  }
}
