package org.onosproject.rulebricks.lab.browser;

import static com.google.common.base.Preconditions.checkState;
import static java.util.stream.Collectors.toList;
import static org.onosproject.rulebricks.lab.driver.Waits.waitFor;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Debian's Chromium, headless, able to reach nothing but loopback. Elements are named by CSS, and waited for. */
public final class Browser implements AutoCloseable {
    private static final File DRIVER = new File("/usr/bin/chromedriver");
    /** Selenium warns that it has no DevTools bindings for this Chromium. None are used. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    public Browser() {
        checkState(DRIVER.canExecute(), "install the packages chromium and chromium-driver");
        SELENIUM.setLevel(Level.SEVERE);
        // Chromium's sandbox does not start for root, which the lab needs.
        ChromeOptions options = new ChromeOptions().setBinary("/usr/bin/chromium").addArguments(
                "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--window-size=1440,1200",
                "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        driver = new ChromeDriver(new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(), options);
        driver.manage().timeouts().scriptTimeout(Waits.PATIENCE);
    }

    public ChromeDriver driver() {
        return driver;
    }

    /** Loads a page afresh, also if only the part after # is new. */
    public void open(URI page) {
        driver.get("about:blank");
        driver.get(page.toString());
    }

    /** Opens a page with a basic login, which the browser then keeps, as if it had been typed in. */
    public void open(URI page, String user, String password) {
        open(URI.create(page.toString().replace("://", "://" + user + ":" + password + "@")));
    }

    public WebElement find(String css) {
        return waitFor(css).until(() -> all(css), found -> !found.isEmpty()).get(0);
    }

    /** Those that are there now. */
    public List<WebElement> all(String css) {
        return driver.findElements(By.cssSelector(css));
    }

    /** The text of each of those that are there now, with runs of white space as one space. */
    public List<String> texts(String css) {
        List<?> texts = (List<?>) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", css);
        return texts.stream().map(text -> text.toString().replaceAll("\\s+", " ").trim()).collect(toList());
    }

    public void awaitText(String css, String part) {
        waitFor(css + " to say " + part)
                .until(() -> texts(css), texts -> texts.stream().anyMatch(text -> text.contains(part)));
    }

    public void awaitGone(String css) {
        waitFor(css + " to go").until(() -> all(css), List::isEmpty);
    }

    public void click(String css) {
        act(css, WebElement::click);
    }

    /** Types over what a field holds. */
    public void type(String css, String text) {
        act(css, field -> field.sendKeys(Keys.chord(Keys.CONTROL, "a"), text));
    }

    /** Presses keys wherever the focus is. */
    public void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** The errors on the console since the last call. */
    public List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream().map(LogEntry::getMessage)
                .collect(toList());
    }

    public void screenshot(Path file) {
        try {
            Files.createDirectories(file.getParent());
            Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        driver.quit();
    }

    /** Tries until the element is enabled, has not just been replaced, and has nothing over it. */
    private void act(String css, Consumer<WebElement> action) {
        waitFor(css + " to take input").ignoreExceptionsInstanceOf(WebDriverException.class).until(() -> {
            WebElement element = driver.findElement(By.cssSelector(css + ":not(:disabled)"));
            driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
            action.accept(element);
            return true;
        });
    }
}
