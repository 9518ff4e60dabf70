package io.restaple.extract;

import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Identifiers;
import io.restaple.extract.text.Phrases;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The fields in a document's Swiss QR-bill or EPC code (GiroCode). */
final class PaymentCodes {
  private static final Phrases SLIP = Phrases.named("payment.slip");
  private static final Phrases BANK_DETAILS = Phrases.named("payment.details");
  private static final Pattern SUM = Pattern.compile("([A-Z]{3})(\\d{1,12}(?:\\.\\d{1,2})?)?");

  /** What one code says; a part that it leaves open is empty. */
  private record Payment(
      int page, String payee, String iban, String currency, String amount, String reference) {}

  private final List<Payment> payments;

  private PaymentCodes(List<Payment> payments) {
    this.payments = payments;
  }

  /** Looking for a code on a page of text means drawing it, so its words must suggest one. */
  static PaymentCodes on(List<Page> read, Pages pages, FieldRules rules) {
    boolean asked =
        rules.exports().contains(FieldRules.Export.DOCUMENTS)
            || FieldRules.PAYMENT_FIELDS.stream().anyMatch(rules.wanted()::contains);
    List<Payment> payments = new ArrayList<>();
    for (Page page : read) {
      boolean likely =
          !SLIP.in(page.text()).isEmpty() || (asked && !BANK_DETAILS.in(page.text()).isEmpty());
      for (String code : likely ? pages.barcodes(page.number()) : page.barcodes()) {
        parse(page.number(), code).ifPresent(payments::add);
      }
    }
    return new PaymentCodes(payments);
  }

  private static Optional<Payment> parse(int page, String code) {
    List<String> lines =
        code.lines().map(line -> line.replaceAll("[\\s\\p{C}]+", " ").strip()).toList();
    IntFunction<String> line = at -> at < lines.size() ? lines.get(at) : "";
    if (line.apply(0).equals("SPC") && line.apply(30).equals("EPD")) {
      return Optional.of(
          payment(
              page,
              line.apply(5),
              line.apply(3),
              line.apply(19) + line.apply(18),
              line.apply(28),
              line.apply(29)));
    }
    if (line.apply(0).equals("BCD") && line.apply(3).matches("SCT|INST")) {
      return Optional.of(
          payment(
              page, line.apply(5), line.apply(6), line.apply(7), line.apply(9), line.apply(10)));
    }
    return Optional.empty();
  }

  private static Payment payment(
      int page, String payee, String iban, String sum, String reference, String message) {
    Matcher parts = SUM.matcher(sum);
    boolean stated = parts.matches();
    // An amount of nought marks a slip that is not to be paid.
    String amount =
        stated && parts.group(2) != null && new BigDecimal(parts.group(2)).signum() > 0
            ? Amounts.plain(new BigDecimal(parts.group(2)))
            : "";
    return new Payment(
        page,
        payee,
        iban,
        stated ? parts.group(1) : "",
        amount,
        reference.isEmpty() ? message : reference);
  }

  /**
   * Adds the payment's fields. A payee may be a collector and an amount an instalment, so they
   * stand in for the issuer and the total only where nothing else gave those.
   */
  void addTo(Map<String, Field> fields) {
    agreed(Payment::payee).ifPresent(payee -> fields.put("payee", payee));
    agreed(Payment::iban).ifPresent(iban -> fields.put("iban", Identifiers.checkedIban(iban)));
    agreed(Payment::amount).ifPresent(amount -> fields.put("payment_amount", amount));
    agreed(Payment::reference).ifPresent(text -> fields.put("payment_reference", text));
    if (FieldRules.areOfAStatement(fields.keySet())) {
      return;
    }
    agreed(Payment::payee).ifPresent(payee -> fields.merge("issuer", payee, Field::orElse));
    agreed(Payment::currency).ifPresent(code -> fields.merge("currency", code, Field::orElse));
    if (payments.size() == 1) {
      agreed(Payment::amount).ifPresent(amount -> fields.merge("total", amount, Field::orElse));
    }
  }

  /** Flagged if the document has several codes that differ in it. */
  private Optional<Field> agreed(Function<Payment, String> part) {
    boolean differ = payments.stream().map(part).distinct().count() > 1;
    return payments.stream()
        .filter(payment -> !part.apply(payment).isEmpty())
        .findFirst()
        .map(
            payment ->
                new Field(
                    part.apply(payment),
                    payment.page,
                    null,
                    differ ? "the payment codes differ" : null));
  }
}
