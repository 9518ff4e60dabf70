package io.restaple.write;

import io.restaple.batch.Document;
import io.restaple.batch.EInvoice;
import io.restaple.batch.OneLine;
import io.restaple.batch.Proposal;
import io.restaple.batch.Split;
import io.restaple.read.file.EmbeddedFile;
import io.restaple.write.pdf.Portion;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives each file that is embedded in a batch to one document, since a copy in each would show one
 * document's data to the reader of another. A file on a page goes with that page, an electronic
 * invoice to the document that prints its number, and all others to the main document.
 */
final class EmbeddedFileOwners {
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?:ExchangedDocument>\\s*<(?:\\w+:)?ID|<cbc:ID|<Numero)(?:\\s[^>]*)?>([^<]+)");

  private final Proposal proposal;
  private final Split split;
  private final Map<EmbeddedFile, Document> owners = new LinkedHashMap<>();

  /** The files whose document is a guess. */
  private final Set<EmbeddedFile> unplaced = new HashSet<>();

  /** The one that the batch's metadata describes: the only one, or the electronic invoice. */
  private @Nullable Document main;

  EmbeddedFileOwners(Proposal proposal, List<EmbeddedFile> files) {
    this.proposal = proposal;
    split = proposal.outcome().split();
    main = split.documents().size() == 1 ? split.documents().get(0) : null;
    for (EmbeddedFile file : files) {
      Optional<EInvoice> invoice =
          main == null || files.size() > 1 ? file.asInvoice() : Optional.empty();
      Optional<Document> owner = holding(file.page()).or(() -> invoice.flatMap(this::printing));
      owner.ifPresent(document -> owners.put(file, document));
      if (main == null && invoice.isPresent()) {
        main = owner.orElse(split.documents().get(0));
      }
    }
    for (EmbeddedFile file : files) {
      if (owners.putIfAbsent(file, main == null ? split.documents().get(0) : main) == null) {
        unplaced.add(file);
      }
    }
  }

  Portion portionOf(Document document) {
    return new Portion(
        split.pagesOf(document),
        owners.keySet().stream().filter(file -> document.equals(owners.get(file))).toList(),
        document.equals(main) ? Portion.Role.MAIN : Portion.Role.OTHER);
  }

  /** For each file that may as well belong to another document, where it went. */
  List<String> guesses(Document document) {
    List<String> guesses = new ArrayList<>();
    owners.forEach(
        (file, owner) -> {
          if (unplaced.contains(file) && split.documents().size() > 1) {
            String where =
                owner.equals(document)
                    ? "this document"
                    : "the document at page " + owner.opening();
            guesses.add(OneLine.of(file.name()) + " belongs to no page, and was put into " + where);
          }
        });
    return guesses;
  }

  private Optional<Document> holding(int page) {
    return split.documents().stream()
        .filter(each -> split.pagesOf(each).contains(page))
        .findFirst();
  }

  private Optional<Document> printing(EInvoice invoice) {
    Matcher found = NUMBER.matcher(invoice.xml());
    if (!found.find() || found.group(1).isBlank()) {
      return Optional.empty();
    }
    Pattern number =
        Pattern.compile("(?<![\\w-])" + Pattern.quote(found.group(1).strip()) + "(?![\\w-])");
    return split.documents().stream()
        .filter(each -> number.matcher(proposal.pages().glance(each.opening()).text()).find())
        .findFirst();
  }
}
