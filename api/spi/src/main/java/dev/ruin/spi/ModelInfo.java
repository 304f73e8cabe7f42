package dev.ruin.spi;

import dev.ruin.contract.model.CalculationType;
import java.util.List;

/**
 * How a model presents itself. Resources are found from the model's class, as by {@link
 * Class#getResource}.
 *
 * @param name lower-case letters, digits and hyphens
 * @param schema the resource with the JSON Schema of the parameters; it may refer to {@code
 *     #/$defs/law} and {@code #/$defs/reinsurance}
 * @param examples resources that each hold a whole request, with a title in {@code labels.title}
 * @param ownCalculations those beyond the ones that every model has; see {@link
 *     RiskProcess#calculate}
 */
public record ModelInfo(
    String name,
    String title,
    String summary,
    String schema,
    List<String> examples,
    List<CalculationType> ownCalculations) {
  public ModelInfo {
    if (!name.matches("[a-z][a-z0-9-]{0,39}")) {
      throw new IllegalArgumentException("A model's name is like \"my-model\", not: " + name);
    }
    examples = List.copyOf(examples);
    ownCalculations = List.copyOf(ownCalculations);
  }
}
