package dev.ruin.fit.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ruin.contract.fit.FileSize;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Warning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimsFileTest {
  private static final String CLEAN = "Date,Amount\n2020-04-03,1234.5\n2020-12-31,88\n";

  @TempDir Path folder;

  private Claims read(byte[] bytes, Map<String, String> options) throws IOException {
    return ClaimsFile.read(Files.write(folder.resolve("claims"), bytes), options(options));
  }

  private Claims read(String text) throws IOException {
    return read(text.getBytes(UTF_8), Map.of());
  }

  private Claims read(String text, String option, String value) throws IOException {
    return read(text.getBytes(UTF_8), Map.of(option, value));
  }

  private static FileOptions options(Map<String, String> options) {
    return Fields.read(Json.MAPPER.valueToTree(options), "", Limits.DEFAULT, FileOptions::read);
  }

  private static void assertClean(Claims claims) {
    assertThat(claims.amounts()).containsExactly(1234.5, 88);
    assertThat(Arrays.stream(claims.days()).mapToObj(LocalDate::ofEpochDay))
        .containsExactly(LocalDate.of(2020, 4, 3), LocalDate.of(2020, 12, 31));
  }

  static Stream<String> sameClaims() {
    return Stream.of(
        CLEAN,
        "\uFEFF" + CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.replace(',', '\t'),
        "2020-04-03,1234.5\n2020-12-31,88",
        "AMOUNT , Note, date\n1234.5,\"a, b\nc\",2020-04-03\n88, 5\" pipe, 2020-12-31",
        "Claims 2020\nExported,2021-01-05\n\nDate,Loss\n,EUR\n2020-04-03,1234.5\n,\n2020-12-31,88\n"
            + "Total,1322.5\nSource: the ledger",
        CLEAN + ",1322.5\n",
        "sep=;\nDatum;Betrag\n03.04.2020;1.234,50 €\n31.12.2020;88,- €\nSumme;1.322,50 €",
        "Jour;Montant\n3 avr. 2020;1\u202f234,5\n31 décembre 2020;88",
        "Claim No,Loss Date,Year,Paid\n7,4/3/2020,2020,\"$1,234.50\"\n8,12/31/2020,2020,$88",
        "Date|Amount\n03/04/20 14:05|CHF 1'234.50\n31/12/20 09:00|CHF 88",
        "Date,Amount\n\"Friday, April 3, 2020\",1.2345E3\n31-Dec-20,８８",
        "Date,Amount\n43924,1234.5\n20201231,88.",
        "Date,Amount\n2020-04-03T23:30:00+02:00,1234.5\nDate,Amount\n2020/12/31 1:05 PM,88",
        "日期,金额\n2020年4月3日,1234.5\n2020年12月31日,88");
  }

  @ParameterizedTest
  @MethodSource("sameClaims")
  void everyFormGivesTheSameClaims(String text) throws IOException {
    Claims claims = read(text);
    assertClean(claims);
    assertThat(claims.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "windows-1252"})
  void encodingsAreFound(String encoding) throws IOException {
    String text = "Date;Amount;Line\n2020-04-03;€1234,5;Café\n2020-12-31;€88;Café";
    Claims claims = read(text.getBytes(Charset.forName(encoding)), Map.of());
    assertClean(claims);
    assertThat(claims.lineNames()).containsExactly("Café");
  }

  @Test
  void anotherCodePageIsAnOption() throws IOException {
    byte[] bytes = "Дата;Сумма;Line\n2020-04-03;5;Огонь".getBytes(Charset.forName("windows-1251"));
    assertThat(read(bytes, Map.of()).source().notes()).anyMatch(n -> n.contains("--encoding"));
    assertThat(read(bytes, Map.of("encoding", "windows-1251")).lineNames())
        .containsExactly("Огонь");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Date,Amount~03/04/2020,1234.5~2020-12-31,88|03/04/2020|dateOrder|dmy",
        "Date,Amount~20/04/03,1234.5~20/12/31,88|row 3|dateOrder|ymd",
        "Date,Paid,Incurred~2020-04-03,1,1234.5~2020-12-31,1,88|Incurred|amountColumn|incurred",
        "Reported,Loss date,Amount~2021-01-01,2020-04-03,1234.5~2021-01-01,2020-12-31,88"
            + "|Reported|dateColumn|2",
        "Date;Amount~2020-04-03;1234,500~2020-12-31;88~2020-12-31;0.0~2020-12-31;-1,000"
            + "|-1,000|decimal|comma"
      })
  void anAmbiguityNamesItsCauseAndTheOptionThatSettlesIt(
      String lines, String cause, String option, String value) throws IOException {
    String text = lines.replace('~', '\n');
    assertThatThrownBy(() -> read(text)).hasMessageContaining(cause).hasMessageContaining(option);
    assertClean(read(text.getBytes(UTF_8), Map.of(option, value, "badRows", "skip")));
  }

  @Test
  void aLateRowSettlesEarlierOnes() throws IOException {
    String early = "03/04/2020;1.234\n".repeat(1000);
    Claims claims = read("Date;Amount\n" + early + "12/31/2020;0,5");
    assertThat(claims.amounts()[0]).isEqualTo(1234);
    assertThat(LocalDate.ofEpochDay(claims.days()[0])).isEqualTo("2020-03-04");
    assertThatThrownBy(() -> read("Date;Amount\n2020-01-01;1.234"))
        .hasMessageContaining("--decimal");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2020-02-30,5",
        ",5",
        "2020-01-01,",
        "2020-01-01,n/a",
        "2020-01-01,NaN",
        "2020-01-01,1e999",
        "2020-01-01,5k",
        "2020-01-01,500²",
        "2020-01-01,1,234.50",
        "2020-01-01,\"12,34.5\"",
        "unknown,unknown"
      })
  void aBadRowIsReportedByNumber(String row) throws IOException {
    String text = CLEAN + "\n" + row + "\n";
    assertThatThrownBy(() -> read(text)).hasMessageContaining("row 5: ");
    Claims rest = read(text, "badRows", "skip");
    assertClean(rest);
    assertThat(rest.warnings().get(0).message()).contains("row 5: ");
  }

  @Test
  void zeroAndNegativeAmountsAreLeftOutAloud() throws IOException {
    Claims claims = read(CLEAN + "2020-01-01,0\n2020-01-01,(5.00)\n2020-01-01,-$5\n2020-01-01,5-");
    assertClean(claims);
    assertThat(claims.warnings())
        .extracting(Warning::message)
        .satisfiesExactly(
            zero -> assertThat(zero).contains("zero", "row 4"),
            negative -> assertThat(negative).contains("negative", "row 5, 6, 7"));
  }

  @Test
  void aStrayQuoteSwallowsNoRows() {
    String start = "Date,Amount,Note\n2020-01-01,1,a\n2020-01-02,2,\"5 inch\n";
    assertThatThrownBy(() -> read(start + "2020-01-03,3,b\n2020-01-04,4,6\"\n"))
        .hasMessageContaining("row 3: a stray quote");
    assertThatThrownBy(() -> read(start + "2020-01-03,3,b\n"))
        .hasMessageContaining("row 3: a quote is never closed");
    assertThatThrownBy(() -> read(start + "x".repeat(1_000_000))).hasMessageContaining("limit");
  }

  @Test
  void currenciesAreNotAdded() {
    assertThatThrownBy(() -> read("Date,Amount\n2020-01-01,$5\n2020-01-02,€5"))
        .hasMessageContaining("mixes currencies");
    assertThatThrownBy(() -> read("Date,Amount,Currency\n2020-01-01,5,DKK\n2020-01-02,5,SEK"))
        .hasMessageContaining("row 3 in SEK");
  }

  @Test
  void spellingsOfALineAreOneLine() throws IOException {
    String rows = "Motor~ motor~Motor~MOTOR.~Fire~".replace("~", ",2020-01-01,1\n");
    Claims claims = read("LoB,Date,Amount\n" + rows);
    assertThat(claims.lineNames()).containsExactly("Motor", "Fire");
    assertThat(claims.lines()).containsExactly(0, 0, 0, 0, 1);
  }

  private static byte[] workbook(String... sheetsWithClaims) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "Test", "1.0")) {
      workbook.newWorksheet("Notes").value(0, 0, "About this file");
      for (String name : sheetsWithClaims) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(0, 1, "Claims");
        sheet.value(2, 1, "Occurred on");
        sheet.value(2, 3, "Amount");
        sheet.value(3, 1, LocalDate.of(2020, 4, 3));
        sheet.style(3, 1).format("dd/mm/yyyy").set();
        sheet.value(3, 3, 1234.5);
        sheet.style(3, 3).format("#,##0.00 \"DKK days\";[Red]-0").set();
        sheet.value(5, 1, "31.12.2020");
        sheet.value(5, 3, "88,00");
        sheet.value(6, 1, "Total");
        sheet.formula(6, 3, "SUM(D4:D6)");
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aWorkbookIsReadFromItsSheetOfClaims() throws IOException {
    assertClean(read(workbook("2020"), Map.of()));
    assertThatThrownBy(() -> read(workbook("A", "B"), Map.of())).hasMessageContaining("--sheet");
    assertClean(read(workbook("A", "B"), Map.of("sheet", "b")));
  }

  @Test
  void damagedFilesAreReadOrRefusedButNeverCrash() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (byte[] sound : new byte[][] {workbook("A"), CLEAN.getBytes(UTF_8)}) {
      for (int trial = 0; trial < 200; trial++) {
        byte[] bytes = Arrays.copyOf(sound, sound.length - (trial % 5 == 0 ? trial / 5 : 0));
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        try {
          read(bytes, Map.of());
        } catch (Refusal refusal) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  @Test
  void aFileThatIsEmptyOrTooLargeIsRefused() throws IOException {
    assertThatThrownBy(() -> read("")).hasMessageContaining("empty");
    assertThatThrownBy(() -> read("Date,Amount\n")).hasMessageContaining("no claims");
    Path large = folder.resolve("large");
    try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
      file.setLength(FileSize.MOST_BYTES + 1);
    }
    assertThatThrownBy(() -> ClaimsFile.read(large, options(Map.of())))
        .hasMessageContaining("limit of 256 MB");
  }
}
