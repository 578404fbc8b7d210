package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.spanwatch.app.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Real Chromium, driven as a person would: by the words on the page. */
public final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** Held, since a logger that is collected forgets its level. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;
  private final Path downloads;

  /** The folder takes the profile and the downloads. */
  public Browser(Path folder) {
    SELENIUM.setLevel(Level.SEVERE);
    downloads = folder.resolve("downloads");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Installed.program("chromium").toFile())
            .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run")
            .addArguments("--disable-background-networking", "--disable-component-update")
            .addArguments("--disable-sync", "--disable-dev-shm-usage")
            .addArguments("--user-data-dir=" + folder.resolve("profile"))
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", downloads.toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Installed.program("chromedriver").toFile())
                .build(),
            options);
    width(1280);
  }

  public void open(String url) {
    driver.get("about:blank");
    driver.get(url);
  }

  public void width(int pixels) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", 900, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Retries until the assertions hold, since the page updates by itself. */
  public void eventually(ThrowingRunnable assertions) {
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .atMost(PATIENCE)
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(assertions);
  }

  /** The visible text of the first match, with spaces that do not break as plain ones. */
  public String text(String selector) {
    return find(selector).getText().replace('\u00a0', ' ');
  }

  public void sees(String... texts) {
    eventually(() -> assertThat(text("body")).contains(texts));
  }

  /** The leading figure under a label. */
  public String tile(String label) {
    return driver
        .findElement(By.xpath("//div[@class='tile'][span[1]='" + label + "']/strong"))
        .getText();
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  public WebElement focused() {
    return driver.switchTo().activeElement();
  }

  /** Clicks the first visible button or link with these words, in the top dialog if one is open. */
  public void click(String words) {
    String named = "//*[self::button or self::a][.='%1$s' or @aria-label='%1$s']".formatted(words);
    eventually(
        () -> {
          String scope = all("dialog").isEmpty() ? "" : "(//dialog)[last()]";
          List<WebElement> shown =
              driver.findElements(By.xpath(scope + named)).stream()
                  .filter(WebElement::isDisplayed)
                  .toList();
          assertThat(shown).as("a button or link '%s'", words).isNotEmpty();
          shown.get(0).click();
        });
  }

  public void type(String fieldName, String text) {
    eventually(
        () -> {
          WebElement field = find("[name=" + fieldName + "]");
          field.clear();
          field.sendKeys(text);
        });
  }

  /** For a list or a date, which take keys in a way that depends on the locale. */
  public void choose(String fieldName, String value) {
    script(
        "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('change'))",
        find("[name=" + fieldName + "]"),
        value);
  }

  /** Drags the mouse across the middle of an element. */
  public void dragAcross(WebElement element) {
    script("arguments[0].scrollIntoView({block: 'center'})", element);
    new Actions(driver)
        .moveToElement(element, -80, 0)
        .clickAndHold()
        .moveByOffset(80, 0)
        .moveByOffset(80, 0)
        .release()
        .perform();
  }

  public String script(String body, Object... arguments) {
    return String.valueOf(driver.executeScript(body, arguments));
  }

  public String downloaded(String fileName) throws IOException {
    Path file = downloads.resolve(fileName);
    eventually(() -> assertThat(file).isNotEmptyFile());
    return Files.readString(file);
  }

  /** The errors since the last call, refused requests and breaches of the security policy too. */
  public List<String> consoleErrors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
