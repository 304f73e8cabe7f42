package dev.ruin.numerics.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The phase-type form of a mixture. Erlang laws of one scale share a single chain of phases. */
final class PhaseMixing {
  private PhaseMixing() {}

  static Optional<PhaseType> of(double[] weights, List<? extends Law> parts) {
    // For each scale, the weight of having 1, 2, … phases to go.
    Map<Double, double[]> chains = new TreeMap<>();
    List<PhaseType> blocks = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      Law part = parts.get(i);
      if (part instanceof GammaLaw gamma && gamma.isErlang()) {
        double[] chain =
            chains.computeIfAbsent(gamma.scale, scale -> new double[PhaseType.MAX_PHASES]);
        chain[(int) gamma.shape - 1] += weights[i];
      } else if (part instanceof PhaseTypeLaw law) {
        double[] initial = law.form.initial().clone();
        for (int j = 0; j < initial.length; j++) {
          initial[j] *= weights[i];
        }
        blocks.add(new PhaseType(initial, law.form.rates()));
      } else if (part.greatest() > 0) {
        return Optional.empty();
      }
    }
    chains.forEach((scale, chain) -> blocks.add(chain(chain, 1 / scale)));
    int size = blocks.stream().mapToInt(PhaseType::phases).sum();
    return size > PhaseType.MAX_PHASES ? Optional.empty() : Optional.of(join(blocks, size));
  }

  private static PhaseType chain(double[] toGo, double rate) {
    int size = toGo.length;
    while (toGo[size - 1] == 0) {
      size--;
    }
    var chain = new PhaseType(new double[size], new double[size][size]);
    for (int i = 0; i < size; i++) {
      chain.initial()[i] = toGo[size - 1 - i];
      chain.rates()[i][i] = -rate;
      if (i + 1 < size) {
        chain.rates()[i][i + 1] = rate;
      }
    }
    return chain;
  }

  private static PhaseType join(List<PhaseType> blocks, int size) {
    var whole = new PhaseType(new double[size], new double[size][size]);
    int offset = 0;
    for (PhaseType block : blocks) {
      int phases = block.phases();
      System.arraycopy(block.initial(), 0, whole.initial(), offset, phases);
      for (int i = 0; i < phases; i++) {
        System.arraycopy(block.rates()[i], 0, whole.rates()[offset + i], offset, phases);
      }
      offset += phases;
    }
    return whole;
  }
}
