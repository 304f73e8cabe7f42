package org.example.renewal;

import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Range;
import dev.ruin.numerics.law.Law;
import dev.ruin.spi.ModelInfo;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.law.LawReader;
import java.util.List;

/** The Sparre Andersen model: independent waits of any law between claims, and a steady premium. */
public final class RenewalModel implements RiskModel {
  @Override
  public ModelInfo info() {
    return new ModelInfo(
        "renewal",
        "Renewal arrivals (Sparre Andersen)",
        "Claims arrive after independent waits of any law, against a steady premium.",
        "parameters.schema.json",
        List.of("example.json"),
        List.of());
  }

  @Override
  public RiskProcess read(Fields parameters) {
    Law waiting = LawReader.read(parameters.object("waitingTime"));
    if (!(waiting.mean() > 0 && Double.isFinite(waiting.mean()))) {
      parameters.reject("waitingTime", "must have a finite mean above 0");
    }
    return new Renewal(
        waiting,
        LawReader.read(parameters.object("claim")),
        parameters.number("premiumRate", Range.NON_NEGATIVE));
  }
}
