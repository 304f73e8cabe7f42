package dev.ruin.fit.file;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a column's name says of its content, in the main languages of Europe and East Asia. */
enum Heading {
  DATE(
      "\\bdate[ds]?\\b|date\\b|datum|dato\\b|\\b(data|fecha|day|tag|dt|dol|time|timestamp|when"
          + "|occurred|reported)\\b|schadentag|дата|日期|日付|일자"),
  AMOUNT(
      "amount|\\b(amt|loss|losses|paid|payment|payout|incurred|cost|costs|severity|gross|net"
          + "|reserve|indemnity|ultimate|montant|cout|importe|importo|monto|valor|kwota)\\b"
          + "|betrag|bedrag|belop|beløb|beløp|aufwand|hohe|zahlung|сумма|金额|金額|금액"),
  PERHAPS_AMOUNT("\\b(claims?|size|value|total|sum|damage|schaden|skade|sinistre|eur|usd|gbp)\\b"),
  /** Numbers that are not what a claim cost. */
  OTHER_NUMBER(
      "\\b(id|no|nr|num|number|ref|reference|code|key|index|row|year|month|quarter|count|age|zip"
          + "|ratio|policy|premium|insured|limit|deductible)\\b|nummer|jahr|#"),
  LINE("\\b(lines?|lob|class|branch|branche|business|sparte|ramo)\\b|险种"),
  PERHAPS_LINE("\\b(product|segment|portfolio|book|category|type|peril|cover|coverage)\\b"),
  CURRENCY("^(currency|currency code|ccy|wahrung|devise|valuta|moneda)$"),
  TOTAL("\\b(sub ?)?(total[es]?|totaal|sum|summe|summa|suma|somme|i alt)\\b|gesamt|итого|合计|合計");

  private final Pattern words;

  Heading(String words) {
    this.words = Pattern.compile(words, Pattern.UNICODE_CHARACTER_CLASS);
  }

  boolean isIn(String name) {
    String spaced = name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[_.]|(?<=\\p{L})(?=\\d)", " ");
    return words.matcher(Dates.unaccented(spaced.toLowerCase(Locale.ROOT))).find()
        || words.matcher(name.toLowerCase(Locale.ROOT)).find();
  }
}
