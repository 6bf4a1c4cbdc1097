package org.onosproject.rulebricks.tests;

import org.junit.rules.TestWatcher;
import org.junit.runner.Description;
import org.onosproject.rulebricks.lab.browser.Browser;
import org.onosproject.rulebricks.lab.driver.Lab;

/** Gives a test a new browser, which knows no login, and keeps a screenshot if the test fails. */
public final class BrowserRule extends TestWatcher {
    private Browser browser;

    public Browser get() {
        if (browser == null) {
            browser = new Browser();
        }
        return browser;
    }

    @Override
    protected void failed(Throwable failure, Description test) {
        if (browser != null) {
            browser.errors().forEach(error -> failure.addSuppressed(new AssertionError("on the console: " + error)));
            browser.screenshot(Lab.ROOT.resolve("tests/target/failures")
                    .resolve(test.getTestClass().getSimpleName() + "." + test.getMethodName()).resolve("browser.png"));
        }
    }

    @Override
    protected void finished(Description test) {
        if (browser != null) {
            browser.close();
        }
    }
}
