package org.tripline.gateway.web;

import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.tripline.testing.Await;
import org.tripline.testing.Needs;
import org.tripline.testing.Ports;

/** Headless Chromium, from the PATH. It can reach nothing but loopback. */
final class Browser implements AutoCloseable {
  private final ChromeDriverService service;
  private final RemoteWebDriver driver;

  Browser() throws IOException {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Needs.tool("chromium").toFile())
            .addArguments(
                "--headless=new",
                "--window-size=1280,900",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.tool("chromedriver").toFile())
            .usingPort(Ports.free())
            .build();
    service.start();
    try {
      driver = new RemoteWebDriver(service.getUrl(), options, false);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  void open(String url) {
    driver.get(url);
  }

  void setWidth(int pixels) {
    driver.manage().window().setSize(new Dimension(pixels, 900));
  }

  /**
   * Applies the page's rules for print as if they were for the screen, until it is loaded again.
   */
  void showAsPrinted() {
    run(
        """
        for (const sheet of document.styleSheets)
          for (const rule of sheet.cssRules) if (rule.media?.mediaText == 'print') rule.media.mediaText = 'all';
        """);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The page may redraw the element between finding and clicking it. */
  void click(String selector) {
    Await.until(
        () -> {
          try {
            find(selector).click();
            return true;
          } catch (StaleElementReferenceException redrawn) {
            return false;
          }
        });
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** The text of all that the selector matches, read at one instant. */
  String text(String selector) {
    return (String)
        run(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join('\\n')",
            selector);
  }

  /** Warnings and errors since the last call. */
  List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }
}
