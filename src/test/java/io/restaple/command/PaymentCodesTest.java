package io.restaple.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.zxing.BarcodeFormat;
import io.restaple.paper.Codes;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaymentCodesTest {
  private static final String SWISS =
      "SPC\n0200\n1\nCH4431999123000889012\nS\nAmsler Holzbau AG\n\n\n5000\nAarau\nCH"
          + "\n".repeat(8)
          + "1480.50\nCHF"
          + "\n".repeat(8)
          + "QRR\n210000000003139471430009017\n\nEPD";
  private static final String EPC =
      "BCD\n002\n1\nSCT\n\nTarn Inkasso GmbH\nDE89370400440532013000\nEUR75\n\n\nINV-1001";

  @TempDir Path home;

  private Map<String, String> fields(byte[] pdf) {
    Paper.save(home.resolve("in.pdf"), pdf);
    JsonNode found =
        Cli.split(home, "in.pdf", "--fields", "all", "--set", "pages_per_document=9")
            .json()
            .at("/documents/0/fields");
    Map<String, String> values = new HashMap<>();
    found.properties().stream()
        .filter(field -> field.getValue().get("flag").isNull())
        .forEach(field -> values.put(field.getKey(), field.getValue().get("value").asText()));
    return values;
  }

  private static Sheet invoiceWith(String code) {
    return Codes.print(
        Invoices.invoice("INV-1001", 1).get(0).text(50, 720, 10, "Scan to pay"),
        code,
        BarcodeFormat.QR_CODE,
        2);
  }

  @Test
  void aScannedSlipAloneGivesItsPayeeAndAmount() {
    Sheet slip =
        Codes.print(new Sheet().text(330, 680, 11, "Zahlteil"), SWISS, BarcodeFormat.QR_CODE, 2);

    assertThat(fields(Paper.scanned(List.of(slip))))
        .containsAllEntriesOf(
            Map.of(
                "payee",
                "Amsler Holzbau AG",
                "issuer",
                "Amsler Holzbau AG",
                "iban",
                "CH4431999123000889012",
                "payment_amount",
                "1480.50",
                "total",
                "1480.50",
                "currency",
                "CHF",
                "payment_reference",
                "210000000003139471430009017"));
  }

  @Test
  void aCodeLeavesThePrintedIssuerAndTotalAlone() {
    assertThat(fields(Paper.digital(List.of(invoiceWith(EPC)))))
        .containsAllEntriesOf(
            Map.of(
                "payee",
                "Tarn Inkasso GmbH",
                "issuer",
                "Harbrook Office Supplies Ltd",
                "iban",
                "DE89370400440532013000",
                "payment_amount",
                "75.00",
                "total",
                "150.00",
                "payment_reference",
                "INV-1001"));
  }

  @Test
  void whatTwoCodesDifferInIsFlagged() {
    assertThat(
            fields(
                Paper.digital(
                    List.of(invoiceWith(EPC), invoiceWith(EPC.replace("EUR75", "EUR76"))))))
        .containsKey("iban")
        .doesNotContainKey("payment_amount");
  }
}
