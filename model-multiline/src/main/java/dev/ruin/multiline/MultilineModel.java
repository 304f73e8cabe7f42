package dev.ruin.multiline;

import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Range;
import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.multiline.fit.MultilineFit;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.spi.ModelInfo;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.fit.CountFit;
import dev.ruin.spi.law.LawReader;
import dev.ruin.spi.law.Reinsurance;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Presents the model and reads its parameters. */
public final class MultilineModel implements RiskModel {
  /** Squares and products of a few such numbers still fit a double. */
  private static final double LARGEST = 1e100;

  private static final Range SIZE = Range.NON_NEGATIVE.atMost(LARGEST);

  @Override
  public ModelInfo info() {
    return new ModelInfo(
        "multiline",
        "Several lines, random premiums and diffusion",
        "Each line sells policies at random times; a policy brings a premium and perhaps a claim."
            + " A steady income and a Brownian motion may be added, so the classical"
            + " Cramér–Lundberg model is a special case (Fang, Wang and Zhang 2007).",
        "parameters.schema.json",
        Stream.of("two-lines", "capital", "curve", "paths", "profile", "large-book", "retention")
            .map(name -> "/examples/multiline-" + name + ".json")
            .toList(),
        List.of());
  }

  @Override
  public RiskProcess read(Fields parameters) {
    List<Line> lines = parameters.objects("lines").stream().map(MultilineModel::line).toList();
    Book book =
        new Book(
            lines,
            parameters.number("volatility", SIZE, 0),
            parameters.number("premiumRate", SIZE, 0));
    if (Double.isInfinite(book.expectedClaims()) && Double.isInfinite(book.expectedPremiums())) {
      parameters.reject(
          "lines", "premiums and claims both have an infinite mean; give one of them a limit");
    }
    return new MultilineProcess(book);
  }

  @Override
  public Optional<CountFit> fit(ClaimHistory history, Fields options) {
    return Optional.of(MultilineFit.of(history));
  }

  private static Line line(Fields line) {
    String name = line.text("name");
    double rate = line.number("policyRate", SIZE);
    double probability = line.number("claimProbability", Range.PROBABILITY, 1);
    Law claim = LawReader.read(line.object("claim"));
    Law premium = line.has("premium") ? LawReader.read(line.object("premium")) : Laws.constant(0);
    Reinsurance treaty = Reinsurance.read(line);
    double price = rate * probability == 0 ? 0 : rate * probability * treaty.price(claim);
    if (Double.isInfinite(price)) {
      line.reject(
          "reinsurance",
          "has no price, since the ceded claims have an infinite mean; give the claim a limit");
    }
    return new Line(name, rate, probability, treaty.retained(claim), premium, price);
  }
}
