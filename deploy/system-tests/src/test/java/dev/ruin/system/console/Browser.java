package dev.ruin.system.console;

import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Tools;
import dev.ruin.system.harness.Waits;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium from the PATH. Every look at the page waits for what it seeks. */
final class Browser implements AutoCloseable {
  final RemoteWebDriver driver;
  final Path downloads = Checkout.scratch("downloads");
  private final ChromeDriverService service;

  Browser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Tools.require("chromium"))
            .addArguments(
                "--headless",
                "--window-size=1360,900",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", downloads.toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(new File(Tools.require("chromedriver")))
            .withTimeout(Waits.LIMIT)
            .build();
    try {
      service.start();
      driver = new RemoteWebDriver(service.getUrl(), options, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  /** Loads the address anew, even if only its fragment differs. */
  void open(String url) {
    driver.get("about:blank");
    driver.get(url);
    script(
        "window.faults = [];"
            + "addEventListener('error', e => faults.push(e.message));"
            + "addEventListener('unhandledrejection', e => faults.push(String(e.reason)));"
            + "addEventListener('securitypolicyviolation', e => faults.push(e.violatedDirective));");
  }

  /** Errors of the page's scripts, and breaches of its security policy, since it was opened. */
  List<?> faults() {
    return (List<?>) script("return window.faults ?? []");
  }

  Object script(String code, Object... arguments) {
    return driver.executeScript(code, arguments);
  }

  WebElement find(String css) {
    return find(By.cssSelector(css));
  }

  WebElement field(String path) {
    return find("[name='" + path + "']");
  }

  WebElement button(String label) {
    return find(By.xpath("//button[not(@hidden) and normalize-space()='" + label + "']"));
  }

  void type(String path, String text) {
    field(path).sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
  }

  void choose(String path, String value) {
    find("[name='" + path + "'] option[value='" + value + "']").click();
  }

  /** The text of the first such element, once it passes the test. */
  String text(String css, Predicate<String> test) {
    return await(
        "the text of " + css,
        () -> (String) script("return document.querySelector(arguments[0])?.textContent", css),
        text -> text != null && test.test(text));
  }

  String text(String css, String part) {
    return text(css, text -> text.contains(part));
  }

  /** Waits until a plot has painted many pixels in a colour such as 0x1f66b3. */
  void awaitPainted(int colour) {
    String count =
        """
        const canvas = document.querySelector('.plot canvas');
        if (!canvas?.width) return 0;
        const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        const near = (i, shift) => Math.abs(data[i] - (arguments[0] >> shift & 255)) < 8;
        return data.filter((_, i) => i % 4 === 0 && near(i, 16) && near(i + 1, 8) && near(i + 2, 0)).length;
        """;
    await("a plot in its colour", () -> (Long) script(count, colour), pixels -> pixels > 50);
  }

  @Override
  public void close() {
    try (service) {
      driver.quit();
    }
  }

  private WebElement find(By by) {
    return await(
        by.toString(),
        () -> driver.findElements(by).stream().findFirst().orElse(null),
        Objects::nonNull);
  }

  private <T> T await(String what, Callable<T> look, Predicate<T> test) {
    return Waits.await(what)
        .ignoreException(StaleElementReferenceException.class)
        .until(look, test);
  }
}
