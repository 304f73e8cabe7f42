package dev.ruin.system.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.TestPlatform;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** {@code POST /v1/fits} and {@code ruin fit}, with the models in their own processes. */
class FitIT {
  private static final String CLAIMS =
      Checkout.read(Path.of("examples/claims/generated-claims.csv"));

  private final Api api = TestPlatform.shared().api();

  private double capital(String query, String claims) {
    HttpResponse<String> response = api.post("/v1/fits?draws=0&lineColumn=none&" + query, claims);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    JsonNode fit = Api.json(response.body());
    JsonNode result = api.result(api.submit(fit.get("request").toString()));
    return result.at("/estimates/0/value").asDouble() * fit.at("/assumptions/moneyUnit").asDouble();
  }

  /** The sample's counts are Poisson, which each model can be or nearly be. */
  @Test
  void theModelsAgreeOnTheCapitalInAnyUnit() {
    String options = "law=lognormal&threshold=3000&model=";
    double continuous = capital(options + "multiline", CLAIMS);
    assertThat(capital(options + "binomial", CLAIMS)).isCloseTo(continuous, withinPercentage(5));
    assertThat(capital(options + "nginar", CLAIMS)).isCloseTo(continuous, withinPercentage(10));
    String inMillionths = CLAIMS.replaceAll("(\\.\\d\\d)\n", "$1e6\n");
    assertThat(capital(options.replace("3000", "3e9") + "multiline", inMillionths))
        .isCloseTo(1e6 * continuous, withinPercentage(0.1));
  }

  @Test
  void refusalsNameWhatIsWrong() {
    assertThat(api.post("/v1/fits?model=ngnar", CLAIMS).body()).contains("422", "multiline");
    assertThat(api.post("/v1/fits?model=nginar&process=x", CLAIMS).body()).contains("poisson-inar");
    Command.Outcome outcome =
        Command.ruin("fit", "-", "--model", "nginar", "--url", api.url())
            .input(CLAIMS + "2025-12-30,Motor,n/a\n")
            .run();
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("row 1166", "--bad-rows skip");
  }

  @Test
  void theSampleIsWhatItsGeneratorPrints() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    assertThat(
            Command.of(java, Checkout.ROOT.resolve("examples/claims/GenerateClaims.java")).output())
        .isEqualTo(CLAIMS);
  }
}
