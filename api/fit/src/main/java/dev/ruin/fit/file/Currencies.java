package dev.ruin.fit.file;

import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.result.Refusal;
import dev.ruin.fit.table.Row;
import java.util.Locale;
import java.util.Map;

/** Refuses amounts in more than one currency, which cannot be added. */
final class Currencies {
  private static final Map<String, String> SIGNS =
      Map.of("EUR", "€", "EURO", "€", "GBP", "£", "USD", "$", "US$", "$");

  private String first = "";
  private int firstRow;

  void check(String currency, Row row) {
    if (first.isEmpty()) {
      first = currency;
      firstRow = row.number();
    } else if (!currency.isEmpty() && !sign(currency).equals(sign(first))) {
      throw Refusal.of(
          "file",
          "mixes currencies: row %s is in %s and row %s in %s; convert the amounts to one"
              .formatted(
                  firstRow, Spelling.shortened(first), row.number(), Spelling.shortened(currency)));
    }
  }

  private static String sign(String currency) {
    String code = currency.toUpperCase(Locale.ROOT);
    return SIGNS.getOrDefault(code, code);
  }
}
