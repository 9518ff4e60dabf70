package io.restaple.write.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** The standards that a PDF's XMP metadata says it follows, and what a part may say of them. */
final class ClaimedStandards {
  private static final int LONGEST = 4 << 20;
  private static final String PACKET =
      """
      <?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?>
      <x:xmpmeta xmlns:x="adobe:ns:meta/">
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">
      %s</rdf:Description>
      </rdf:RDF>
      </x:xmpmeta>
      <?xpacket end="w"?>""";

  /** One character for each byte, so that it is written back as it was. */
  private final String xmp;

  ClaimedStandards(COSDictionary catalog) {
    xmp = read(catalog.getCOSStream(COSName.METADATA));
  }

  private static String read(@Nullable COSStream metadata) {
    try (InputStream in =
        metadata == null ? InputStream.nullInputStream() : metadata.createInputStream()) {
      return new String(in.readNBytes(LONGEST), ISO_8859_1);
    } catch (IOException e) {
      return ""; // damaged metadata claims nothing
    }
  }

  /** Such as {@code PDF/A-3b}. */
  Optional<String> archival() {
    String level = value("pdfaid:conformance").orElse("").toLowerCase(Locale.ROOT);
    return value("pdfaid:part").map(part -> "PDF/A-" + part + level);
  }

  /** Those that no part can keep, since they rest on the tags or on the file as a whole. */
  List<String> lost() {
    List<String> lost = new ArrayList<>();
    archival()
        .filter(name -> name.endsWith("a"))
        .ifPresent(name -> lost.add("level a of " + name + ", which becomes b"));
    value("pdfuaid:part").ifPresent(part -> lost.add("PDF/UA"));
    value("pdfxid:GTS_PDFXVersion").ifPresent(version -> lost.add("PDF/X"));
    return lost;
  }

  /** All the metadata, without the claims that are lost. */
  Optional<byte[]> whole() {
    String kept =
        xmp.replaceAll("(pdfaid:conformance(\\s*=\\s*[\"']|[^<>/]*>\\s*))A", "$1B")
            .replaceAll("<(pdfuaid:\\w+|pdfxid:\\w+)[^<>]*>[^<>]*</\\1>", "")
            .replaceAll("\\s(pdfuaid|pdfxid):\\w+\\s*=\\s*(\"[^\"]*\"|'[^']*')", "");
    return xmp.isEmpty() ? Optional.empty() : Optional.of(kept.getBytes(ISO_8859_1));
  }

  /** Metadata with nothing but the PDF/A identification. Level F needs an embedded file. */
  Optional<byte[]> identification(boolean hasFiles) {
    StringBuilder claims = new StringBuilder();
    for (String name : List.of("pdfaid:part", "pdfaid:rev", "pdfaid:conformance")) {
      value(name)
          .map(value -> value.equals("A") ? "B" : value)
          .filter(value -> hasFiles || !value.equals("F"))
          .ifPresent(value -> claims.append("<%1$s>%2$s</%1$s>\n".formatted(name, value)));
    }
    return archival().map(name -> PACKET.formatted(claims).getBytes(ISO_8859_1));
  }

  /** XMP writes a property as an element or as an attribute. */
  private Optional<String> value(String name) {
    Matcher found =
        Pattern.compile("(?:\\s" + name + "\\s*=\\s*[\"']|<" + name + "(?:\\s[^<>]*)?>)\\s*(\\w+)")
            .matcher(xmp);
    return found.find() ? Optional.of(found.group(1)) : Optional.empty();
  }
}
