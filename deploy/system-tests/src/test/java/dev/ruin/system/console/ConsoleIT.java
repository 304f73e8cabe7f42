package dev.ruin.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Tools;
import dev.ruin.system.harness.Waits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The console in real Chromium. */
class ConsoleIT {
  private static final int BLUE = 0x1f66b3;
  private static final int RED = 0xc0302b;
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  private static Browser browser;
  private static Api api;

  @BeforeAll
  static void start() {
    browser = new Browser();
    api = TestPlatform.shared().api();
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(browser.faults()).isEmpty();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private static void open(String view) {
    browser.open(api.url() + "/#/" + view);
  }

  private static String example(String name) {
    return Checkout.read(Path.of("examples", name + ".json"));
  }

  private static String shownJob() {
    browser.find("#state");
    return browser.driver.getCurrentUrl().replaceFirst(".*/", "");
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace(",", "").strip());
  }

  @Test
  void aFileLeadsToAFitToTheCapitalAndToAPlot() throws IOException {
    Path file = Checkout.scratch("claims").resolve(MARKUP + ".csv");
    Files.copy(Checkout.ROOT.resolve("examples/claims/generated-claims.csv"), file);
    open("");
    browser.choose("model", "nginar");
    browser.choose("period", "quarter");
    browser.field("draws");
    browser.script("document.querySelector('details').open = true");
    browser.type("draws", "39");
    browser.find("#claims").sendKeys(file.toString());
    browser.text("#report .figures", "1,163");
    assertThat(browser.find(".drop strong").getText()).isEqualTo(MARKUP + ".csv");
    browser.text("[aria-label='Fitted laws'] td", "Lognormal");
    browser.awaitPainted(BLUE);

    browser.button("Find the capital").click();
    double capital = number(browser.text("#capital strong", ""));
    String[] interval = browser.text("#bootstrap strong", "–").split("–", 2);
    assertThat(capital).isStrictlyBetween(number(interval[0]), number(interval[1]));
    browser.text("ul.bars", "Empirical");

    browser.button("Plot ruin against capital").click();
    browser.text("#state", "succeeded");
    browser.awaitPainted(BLUE);
    browser.awaitPainted(RED);
    assertThat(api.result(shownJob()).get("estimates"))
        .filteredOn(estimate -> estimate.get("quantity").asText().equals("ruinProbability"))
        .hasSize(41)
        .allMatch(
            e -> (e.get("value").asDouble() > 0.005) == (e.at("/at/capital").asDouble() < capital));
  }

  @Test
  void anAmbiguousFileIsSettledBesideItsOption() throws IOException {
    Path file = Checkout.scratch("claims").resolve("claims.csv");
    open("");
    browser.find("#claims").sendKeys(Files.writeString(file, "03/04/2020,5\n").toString());
    browser.text("[data-path=dateOrder] .field-error", "ambiguous");
    browser.choose("dateOrder", "mdy");
    browser.button("Fit").click();
    browser.text("#report .figures", "2020-03-04");
  }

  @Test
  void aSimulationNarrowsOutlivesAReloadAndIsCancelled() {
    open("new");
    browser.choose("model", "nginar");
    browser.type("calculation.capital", "0 to 20 step 5");
    browser.type("calculation.horizon", "50");
    browser.script("document.querySelectorAll('details').forEach(d => d.open = true)");
    browser.choose("method", "simulation");
    browser.type("simulation.maxPaths", "1e11");
    browser.type("simulation.relativeError", "1e-6" + Keys.ENTER);
    String id = shownJob();
    try {
      String paths = ".job tbody td:nth-last-child(2)";
      double first = number(browser.text(paths, ""));
      browser.text(paths, text -> number(text) > first);
      browser.text(".legend", "Lundberg bound");
      browser.awaitPainted(BLUE);

      browser.driver.navigate().refresh();
      browser.text("#state", "running");
      double reloaded = number(browser.text(paths, ""));
      browser.text(paths, text -> number(text) > reloaded);
      assertThat(browser.field("calculation.capital").getDomProperty("value"))
          .isEqualTo("0 to 20 step 5");

      browser.button("Cancel").click();
      browser.text("#state", "cancelled");
      browser.text(".job .note", "best result so far");
      assertThat(api.job(id).get("state").asText()).isEqualTo("cancelled");
    } finally {
      api.post("/v1/jobs/" + id + "/cancel", "");
    }
  }

  @Test
  void errorsOfTheGatewayAndOfTheModelAppearBesideTheirFields() {
    open("new");
    browser.choose("model", "multiline");
    browser.type("calculation.capital", "-1" + Keys.ENTER);
    browser.text("[data-path='calculation.capital'] .field-error", "at least 0");

    String mean = "parameters.lines.1.claim.mean";
    browser.type("calculation.capital", "1");
    browser.type(mean, "-7" + Keys.ENTER);
    browser.text("[data-path='" + mean + "'] .field-error", "not -7");
    assertThat(browser.driver.switchTo().activeElement()).isEqualTo(browser.field(mean));
  }

  @Test
  void theFormGivesBackEveryExampleUnchanged() {
    open("new");
    String changed =
        """
        const done = arguments[0];
        const sorted = v => v && typeof v === 'object' ? Object.keys(v).sort().map(k => [k, sorted(v[k])]) : v;
        const plain = v => JSON.stringify(sorted(JSON.parse(JSON.stringify(v))));
        Promise.all([import('./console/form/request-form.js'), fetch('v1/models').then(r => r.json())])
          .then(([{requestForm}, {models}]) => done(models.flatMap(m => m.examples).flatMap(example => {
            let sent;
            requestForm(models, example, async request => { sent = request; }).dispatchEvent(new Event('submit'));
            return plain(sent) === plain(example) ? [] : [JSON.stringify(sent)];
          })));
        """;
    assertThat((List<?>) browser.driver.executeAsyncScript(changed)).isEmpty();
  }

  @Test
  void aSweepAJointLawAndPathsHaveTheirPlots() {
    open("jobs/" + api.submit(example("nginar-table-1")));
    browser.text(".plot h2", "by alpha");
    browser.awaitPainted(BLUE);
    open("jobs/" + api.submit(example("binomial-surplus")));
    browser.awaitPainted(0x0c366e);
    String paths =
        """
        {"model": "nginar", "calculation": {"type": "sample-paths", "capital": 1, "horizon": 20},
         "parameters": {"alpha": 0.5, "claim": {"type": "exponential", "mean": 1}, "loading": 0},
         "simulation": {"seed": 1, "paths": 30}}
        """;
    String id = api.submit(paths);
    long ruined =
        api.result(id).findValuesAsText("quantity").stream().filter("ruinTime"::equals).count();
    open("jobs/" + id);
    browser.text(".legend", "Ruined (×): " + ruined);
    browser.awaitPainted(RED);
  }

  @Test
  void aJobIsReachedByKeyboardKeepsItsLabelAsTextAndIsExported() throws IOException {
    String title = MARKUP + " '$(exit 1)'";
    String id =
        api.submit(
            example("binomial-ruin").replaceFirst("Exact ruin[^\"]*", title.replace("$", "\\$")));
    JsonNode result = api.result(id);
    open("jobs");
    browser.find("#open-" + id);
    String focused = "";
    for (int tabs = 0; tabs < 20 && !("open-" + id).equals(focused); tabs++) {
      new Actions(browser.driver).sendKeys(Keys.TAB).perform();
      focused = (String) browser.script("return document.activeElement.id");
    }
    new Actions(browser.driver).sendKeys(Keys.ENTER).perform();
    assertThat(browser.text(".job h1", "")).isEqualTo(title);
    assertThat(browser.script("return document.querySelectorAll('main img').length")).isEqualTo(0L);

    browser.button("Download CSV").sendKeys(Keys.ENTER);
    Path csv = browser.downloads.resolve("ruin-" + id + ".csv");
    Waits.await("the download").until(() -> Files.exists(csv) && Files.size(csv) > 0);
    assertThat(Files.readAllLines(csv)).hasSize(1 + result.get("estimates").size());

    Tools.require("curl");
    browser.script("navigator.clipboard.writeText = async text => { window.copied = text; }");
    browser.button("Copy as curl").sendKeys(Keys.ENTER);
    JsonNode again = Api.json(Command.of("sh", "-c", browser.script("return copied")).output());
    assertThat(again.at("/labels/title").asText()).isEqualTo(title);
    assertThat(api.result(again.get("id").asText())).isEqualTo(result);
  }

  @Test
  void aNarrowScreenNeedsNoSidewaysScrollAndNoOtherHost() {
    browser.driver.manage().window().setSize(new Dimension(400, 800));
    try {
      for (String view : List.of("", "jobs", "jobs/" + api.submit(example("binomial-surplus")))) {
        open(view);
        browser.find(view.length() > 4 ? "canvas" : "h1");
        assertThat(browser.script("return document.documentElement.scrollWidth <= innerWidth"))
            .as(view)
            .isEqualTo(true);
      }
      assertThat(
              (List<?>)
                  browser.script(
                      "return performance.getEntriesByType('resource').map(r => r.name)"))
          .isNotEmpty()
          .allMatch(url -> url.toString().startsWith(api.url().toString()));
      assertThat(api.get("/").headers().firstValue("Content-Security-Policy").orElseThrow())
          .startsWith("default-src 'self'; connect-src 'self';");
    } finally {
      browser.driver.manage().window().setSize(new Dimension(1360, 900));
    }
  }
}
