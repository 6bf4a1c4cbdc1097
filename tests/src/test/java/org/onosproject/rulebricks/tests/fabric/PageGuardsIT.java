package org.onosproject.rulebricks.tests.fabric;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.onosproject.rulebricks.lab.browser.Browser;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.tests.BrowserRule;
import org.onosproject.rulebricks.tests.LabRule;
import org.openqa.selenium.Keys;

/** What the page, and a browser that has logged in to it, must not do. */
public class PageGuardsIT {
    private static final String MARKUP = "<marquee>";
    private static final String BRICK = "{\"prefix\": \"198.18.0.0/24\", \"replica\": \"r2\"}";

    @Rule(order = 0)
    public final LabRule labRule = LabRule.fabric();
    @Rule(order = 1)
    public final BrowserRule browserRule = new BrowserRule();

    private Rest rest;
    private Browser browser;
    private JsonNode file;

    @Before
    public void serve() {
        rest = labRule.get().rest();
        file = rest.apply(ServiceFile.web(1, 1));
        browser = browserRule.get();
    }

    @Test
    public void aViewerSeesEverythingFromThisHostAloneAndChangesNothing() {
        assertEquals(401, rest.as("guest", "wrong").send("GET", "ui/", "").statusCode());
        assertEquals(302, rest.send("GET", "ui", "").statusCode());
        browser.open(rest.uri("ui/"), "guest", "guest");
        browser.awaitText("#user", "guest (view only)");
        browser.awaitText("nav .entry", "2 of 2 up");
        browser.click("[data-fail=r1]");
        browser.awaitText("[data-survivor=r2]", "50.0% → 100.0%");

        assertEquals(List.of(), browser.all("#replicas :is(input, button):enabled, #lay, #delete, [href='#new']"));
        assertEquals(List.of(rest.uri("").getAuthority()), browser.driver().executeScript(
                "return [...new Set(performance.getEntriesByType('resource').map(each => new URL(each.name).host))]"));
        assertEquals(List.of(), browser.errors());
        assertEquals(403L, drop("cors", "application/json"));
        assertEquals(file, rest.get("services/web"));
    }

    @Test
    public void anotherSitesPageCannotUseTheLogin() throws IOException {
        browser.open(rest.uri("ui/"), "onos", "rocks");
        browser.find("#add");
        HttpServer site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            byte[] page = ("<iframe src='" + rest.uri("ui/") + "'></iframe><form method=post enctype=text/plain action="
                    + rest.uri("services/web/reduce") + "><button>Go</button></form>").getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        site.start();
        try {
            browser.open(URI.create("http://127.0.0.1:" + site.getAddress().getPort()));
            drop("no-cors", "text/plain");
            drop("cors", "application/json");
            browser.driver().switchTo().frame(0);
            assertEquals("the page is not shown in a frame", List.of(), browser.all("script[src='main.js']"));
            browser.driver().switchTo().defaultContent();
            browser.click("button");
            browser.awaitText("pre", "\"code\"");
        } finally {
            site.stop(0);
        }
        assertEquals(file, rest.get("services/web"));

        browser.open(rest.uri("ui/"));
        assertEquals("the same request from the page itself", 200L, drop("cors", "application/json"));
    }

    @Test
    public void markupInEveryFreeTextFieldStaysText() {
        browser.open(rest.uri("ui/#service=" + URLEncoder.encode(MARKUP, UTF_8)), "onos", "rocks");
        assertShownAsText(".empty");

        browser.click("[href='#new']");
        Map<String, String> form = Map.of("name", "other", "vip", "203.0.113.11", "clients", "198.18.0.0/15",
                "replica", "r1", "address", "10.0.0.13");
        browser.click(".replica + .replica button");
        form.forEach((name, sound) -> browser.type("[name=" + name + "]", sound));
        form.forEach((name, sound) -> {
            String markup = MARKUP + name;
            browser.type("[name=" + name + "]", markup + Keys.ENTER);
            browser.awaitText("#create .notice", markup);
            assertEquals(List.of(), browser.all("marquee"));
            browser.type("[name=" + name + "]", sound);
        });

        browser.click("nav .entry");
        browser.type("#client", MARKUP);
        browser.awaitText("#lookup", "Type a whole IPv4 address");
        for (String button : List.of("#add", "#lay")) {
            browser.click(button);
            browser.type("dialog [name=replica]", MARKUP);
            browser.type("dialog :is([name=address], [name=prefix])", MARKUP + Keys.ENTER);
            assertShownAsText("#preview .chip");
            assertShownAsText("#preview .notice.bad");
            assertFalse(browser.find("#apply").isEnabled());
            browser.click("#discard");
        }
    }

    private void assertShownAsText(String css) {
        browser.awaitText(css, MARKUP);
        assertEquals(List.of(), browser.all("marquee"));
    }

    /** Has the page that is open try to drop a brick. Returns the status, or 0 if the browser hides it. */
    private Object drop(String mode, String type) {
        return browser.driver().executeScript("const [url, mode, type, body] = arguments;"
                + "return fetch(url, {method: 'POST', credentials: 'include', mode, headers: {'Content-Type': type},"
                + "body}).then(response => response.status, () => 0)",
                rest.uri("services/web/drop").toString(), mode, type, BRICK);
    }
}
