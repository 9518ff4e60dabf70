package io.restaple.batch;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which data a channel wants from its documents.
 *
 * @param wanted field names, those in the file name template included
 * @param required each a field name, or {@code type.name} to hold for one document type only
 * @param locale a language tag such as {@code en-GB}, which settles dates like 03/04/2026
 * @param schemas the text of a JSON Schema by document type; empty if no model is to be asked
 * @param reviewWarnings whether a likely missing page sends the batch to review
 * @param everyLine whether more is asked for than a name that the head of the first page gives
 */
public record FieldRules(
    Set<String> wanted,
    Set<String> required,
    List<Custom> custom,
    @Nullable String locale,
    Map<String, String> schemas,
    Set<Export> exports,
    boolean reviewWarnings,
    boolean chunkEmbeddings,
    Indexing index,
    boolean everyLine) {

  public static final List<String> STATEMENT_FIELDS =
      List.of(
          "bank",
          "account_number",
          "account_last4",
          "period_start",
          "period_end",
          "opening_balance",
          "closing_balance");

  public static final List<String> TRADE_FIELDS =
      List.of("issuer", "number", "document_date", "total", "currency");

  /** What the head of any first page may give. */
  public static final List<String> NAME_FIELDS =
      List.of("issuer", "document_date", "title", "number");

  /** What a payment code gives. */
  public static final List<String> PAYMENT_FIELDS =
      List.of("payee", "iban", "payment_amount", "payment_reference");

  /** The value of the barcode sticker on a document. */
  public static final String STICKER = "sticker";

  /** The top-level bookmark under which a document starts. */
  public static final String BOOKMARK = "bookmark";

  /** The fields that are not read from a page's words. */
  public static final List<String> MARK_FIELDS = List.of(STICKER, BOOKMARK);

  /** How a value is spelled and checked. */
  public enum Kind {
    TEXT,
    DATE,
    AMOUNT,
    IBAN,
    CARD
  }

  /** What is written beside a job's PDFs. */
  public enum Export {
    DOCUMENTS,
    ROWS,
    CHUNKS,
    MARKDOWN
  }

  /** How much of a job's text can be searched: none, what was read anyway, or every word. */
  public enum Indexing {
    OFF,
    READ,
    FULL
  }

  /**
   * A field of the channel's own.
   *
   * @param labels printed beside or above the value
   * @param pattern a regular expression; its first group, if it has one, is the value
   */
  public record Custom(String name, List<String> labels, @Nullable String pattern, Kind kind) {}

  /** Whether every word of every page must be read. */
  public boolean isUsed() {
    return everyLine || exports.contains(Export.DOCUMENTS) || exports.contains(Export.ROWS);
  }

  /** Whether any field is to be found in the text. */
  public boolean readsText() {
    return isUsed() || NAME_FIELDS.stream().anyMatch(wanted::contains);
  }

  /** Whether documents of a type usually have a number of their own. */
  public static boolean isNumbered(String type) {
    return type.matches(".*(?:invoice|credit_note|order|delivery_note|quote|receipt|bill)");
  }

  public static boolean areOfAStatement(Set<String> found) {
    return Stream.of("bank", "opening_balance", "closing_balance").anyMatch(found::contains);
  }

  public FieldRules withExports(Set<Export> others) {
    return new FieldRules(
        wanted,
        required,
        custom,
        locale,
        schemas,
        others,
        reviewWarnings,
        chunkEmbeddings,
        index,
        everyLine);
  }

  public boolean hasExports() {
    return !exports.isEmpty();
  }

  /** The fields without which a document of this type goes to review. */
  public List<String> requiredOf(String type) {
    return required.stream()
        .filter(name -> !name.contains(".") || name.startsWith(type + "."))
        .map(name -> name.substring(name.indexOf('.') + 1))
        .distinct()
        .toList();
  }
}
