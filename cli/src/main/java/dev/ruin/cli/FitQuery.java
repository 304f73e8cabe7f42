package dev.ruin.cli;

import dev.ruin.cli.client.Gateway;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The options of a fit. The gateway judges them, so they are passed on as they are typed. */
final class FitQuery {
  private final Map<String, String> values = new LinkedHashMap<>();

  @Option(
      names = "--period",
      paramLabel = "P",
      description = "Count claims by day, week, month (the default), quarter or year.")
  void period(String value) {
    values.put("period", value);
  }

  @Option(
      names = "--threshold",
      paramLabel = "AMOUNT",
      description = "Smaller claims are not reported. Default: none.")
  void threshold(String value) {
    values.put("threshold", value);
  }

  @Option(
      names = "--law",
      paramLabel = "TYPE",
      description = "The request's claim law, or empirical. Default: the best by AIC.")
  void law(String value) {
    values.put("law", value);
  }

  @Option(
      names = "--process",
      paramLabel = "NAME",
      description = "For a model with several count processes. Default: its choice.")
  void process(String value) {
    values.put("process", value);
  }

  @Option(
      names = "--loading",
      paramLabel = "SHARE",
      description = "The premium over the file's yearly claims, less 1. Default: 0.2.")
  void loading(String value) {
    values.put("loading", value);
  }

  @Option(
      names = "--premium",
      paramLabel = "AMOUNT",
      description = "The premium of a year, in place of a loading.")
  void premium(String value) {
    values.put("premium", value);
  }

  @Option(
      names = "--target",
      paramLabel = "P",
      description = "The ruin probability that the capital allows. Default: 0.005.")
  void target(String value) {
    values.put("target", value);
  }

  @Option(names = "--years", paramLabel = "N", description = "The horizon. Default: 1.")
  void years(String value) {
    values.put("years", value);
  }

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first day observed, like 2020-01-01.")
  void from(String value) {
    values.put("from", value);
  }

  @Option(names = "--to", paramLabel = "DATE", description = "The last day observed.")
  void to(String value) {
    values.put("to", value);
  }

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Bootstrap draws, up to 1000. Default: 119.")
  void draws(String value) {
    values.put("draws", value);
  }

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Of the bootstrap and of any simulation. Default: 1.")
  void seed(String value) {
    values.put("seed", value);
  }

  @Option(
      names = "--date-column",
      paramLabel = "NAME",
      description = "The column of dates, by name or by number from 1.")
  void dateColumn(String value) {
    values.put("dateColumn", value);
  }

  @Option(names = "--amount-column", paramLabel = "NAME", description = "The column of amounts.")
  void amountColumn(String value) {
    values.put("amountColumn", value);
  }

  @Option(
      names = "--line-column",
      paramLabel = "NAME",
      description = "The column of lines of business, or none.")
  void lineColumn(String value) {
    values.put("lineColumn", value);
  }

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd, for dates like 03/04/20.")
  void dateOrder(String value) {
    values.put("dateOrder", value);
  }

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, for amounts like 1.234.")
  void decimal(String value) {
    values.put("decimal", value);
  }

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of a file that is not Unicode. Default: windows-1252.")
  void encoding(String value) {
    values.put("encoding", value);
  }

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Of a workbook with claims on several sheets.")
  void sheet(String value) {
    values.put("sheet", value);
  }

  @Option(
      names = "--bad-rows",
      paramLabel = "WHAT",
      description = "refuse (the default) or skip rows that cannot be read.")
  void badRows(String value) {
    values.put("badRows", value);
  }

  /** Each option as {@code &name=value}. */
  String encoded() {
    return values.entrySet().stream()
        .map(option -> "&" + option.getKey() + "=" + Gateway.encode(option.getValue()))
        .collect(Collectors.joining());
  }
}
