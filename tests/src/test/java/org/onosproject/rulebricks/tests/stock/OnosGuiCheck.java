package org.onosproject.rulebricks.tests.stock;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.onosproject.rulebricks.lab.driver.Waits.waitFor;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.onosproject.rulebricks.lab.browser.Browser;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.tests.BrowserRule;
import org.onosproject.rulebricks.tests.LabRule;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/**
 * The view, the overlay and the badges in the two GUIs of a stock ONOS. The lab's own ONOS has no GUI, so this runs
 * only when it is named: docs/testing.md has the command. It leaves screenshots in tests/target/screenshots.
 */
public class OnosGuiCheck {
    private static final ServiceFile WEB = ServiceFile.web(2, 4, 1, 1).with("transition", "{'mode': 'immediate'}");
    private static final String SETTING = "cfg set org.onosproject.rulebricks.gui.BricksGui gui2Badges ";
    private static final String APPS = "/onos/v1/applications/org.onosproject.";
    private static final String LEGACY_BADGES = ".node.host .badge text";
    private static final String GUI2_BADGES = "[onos-hostnodesvg] [onos-badgesvg] text";

    @Rule(order = 0)
    public final LabRule labRule = LabRule.fabric();
    @Rule(order = 1)
    public final BrowserRule browserRule = new BrowserRule();

    private Lab lab;
    private Browser browser;

    @Before
    public void serve() {
        lab = labRule.get();
        lab.serve(WEB);
        browser = browserRule.get();
        browser.open(lab.rest().uri("ui/"), "onos", "rocks");
    }

    @Test
    public void theLegacyGuiHasTheViewAndTheOverlay() {
        logIn("gui", "gui2");
        browser.find(".node.device");
        browser.click(".nav-menu-button");
        browser.click("#nav a[href='#/rulebricks']");
        browser.driver().switchTo().frame(browser.find("#ov-rulebricks"));
        browser.click("[data-fail=r2]");
        browser.awaitText("#outcome", "50.0% of clients");
        screenshot("view");
        browser.driver().switchTo().defaultContent();

        browser.driver().executeScript("location.hash = '#/topo?overlayId=rulebricks'");
        awaitBadges(LEGACY_BADGES, "13", "13", "25", "50");
        showHosts(".node.host");
        waitFor("four hosts' links and two trunks").until(() -> browser.all(".link.secondary").size() == 6);
        select("10.0.0.12");
        browser.driver().switchTo().frame(browser.find("#rulebricks-panel iframe"));
        browser.type("[data-replica=r2] [type=number]", "12");
        browser.awaitText("[data-replica=r2]", "50.0% → 75.0%");
        screenshot("overlay-edit");
        browser.click("#apply");
        browser.driver().switchTo().defaultContent();
        awaitBadges(LEGACY_BADGES, "13", "6", "6", "75");
        lab.awaitSettled("web");
        assertEquals(Map.of("r1", 8L, "r2", 48L, "r3", 4L, "r4", 4L),
                Traffic.count(lab.traffic().ask(Clients.ipv4(64), WEB.address())));

        browser.click("#rulebricks-panel [type=checkbox]");
        browser.awaitText(LEGACY_BADGES, "×");
        assertEquals(3, browser.texts(LEGACY_BADGES).stream().filter(badge -> badge.startsWith("+")).count());
        screenshot("overlay-backup");
        browser.click("#rulebricks-panel [type=checkbox]");

        browser.driver().switchTo().frame(browser.find("#rulebricks-panel iframe"));
        browser.click("[data-state=draining]");
        browser.click("#apply");
        browser.driver().switchTo().defaultContent();
        browser.awaitText(LEGACY_BADGES, "↓");
        assertEquals("draining", Rest.replica(lab.rest().get("services/web"), "r2").get("state").asText());

        browser.driver().executeScript("document.querySelector('#toolbar-topo-tbar .radioButton')"
                + ".dispatchEvent(new MouseEvent('click'))");
        browser.awaitGone("#rulebricks-panel, .link.secondary, " + LEGACY_BADGES);
    }

    @Test
    public void gui2ShowsBadgesWhenTheSettingIsOnAndOnlyAfterALogin() {
        logIn("gui2", "gui");
        StringBuffer unasked = new StringBuffer();
        WebSocket stranger = listenWithoutLogin(unasked);
        browser.find("[onos-devicenodesvg]");
        showHosts("[onos-hostnodesvg]");
        assertEquals(List.of(), browser.texts(GUI2_BADGES));

        lab.cli(SETTING + true);
        try {
            awaitBadges(GUI2_BADGES, "13", "13", "25", "50");
            waitFor("four hosts' links and two trunks").until(() -> browser.all(".link.secondary").size() == 6);
            lab.run("kill", "r4");
            browser.awaitText(GUI2_BADGES, "×");
            screenshot("gui2");
        } finally {
            lab.cli(SETTING + false);
        }
        awaitBadges(GUI2_BADGES);

        assertTrue("ONOS greets every socket", unasked.toString().contains("bootstrap"));
        assertFalse(stranger.isInputClosed());
        assertFalse(unasked.toString().contains("showHighlights"));
        stranger.abort();
    }

    /** Both GUIs take the same address, so the other one has to go first. */
    private void logIn(String gui, String other) {
        Rest rest = lab.rest();
        if (rest.get(APPS + other).get("state").asText().equals("ACTIVE")) {
            rest.call("DELETE", APPS + other + "/active", "");
            waitFor(other + " to stop").until(() -> rest.send("GET", "/onos/ui/login.html", "").statusCode() == 404);
        }
        rest.call("POST", APPS + gui + "/active", "");
        waitFor(gui + " to start").until(() -> rest.send("GET", "/onos/ui/login.html", "").statusCode() == 200);
        browser.open(rest.uri("/onos/ui/"));
        browser.type("[name=j_username]", "onos");
        browser.type("[name=j_password]", "rocks" + Keys.ENTER);
    }

    private WebSocket listenWithoutLogin(StringBuffer received) {
        URI socket = URI.create(lab.rest().uri("/onos/ui/websock/core").toString().replace("http:", "ws:"));
        return HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build().newWebSocketBuilder()
                .buildAsync(socket, new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                        received.append(text);
                        return WebSocket.Listener.super.onText(from, text, last);
                    }
                }).join();
    }

    /** The key is a toggle, and ONOS remembers its state. */
    private void showHosts(String css) {
        waitFor("the hosts").pollInterval(Duration.ofSeconds(2)).until(() -> {
            boolean shown = browser.all(css).stream().anyMatch(WebElement::isDisplayed);
            if (!shown) {
                browser.press("h");
            }
            return shown;
        });
    }

    /** By events, since the hosts drift, and may lie behind one of ONOS's panels. */
    private void select(String address) {
        String host = lab.rest().get("/onos/v1/hosts").get("hosts").findParents("ipAddresses").stream()
                .filter(each -> each.get("ipAddresses").toString().contains('"' + address + '"'))
                .findAny().orElseThrow().get("id").asText();
        browser.driver().executeScript("for (const type of ['mousedown', 'mouseup']) "
                + "arguments[0].dispatchEvent(new MouseEvent(type, {bubbles: true, view: window}))",
                browser.find(".node.host[id='" + host.replaceAll("[^A-Za-z0-9]", "-") + "']"));
    }

    private void awaitBadges(String css, String... sorted) {
        waitFor("the badges").until(() -> browser.texts(css).stream().sorted().collect(Collectors.toList()),
                List.of(sorted)::equals);
    }

    private void screenshot(String name) {
        browser.screenshot(Lab.ROOT.resolve("tests/target/screenshots/" + name + ".png"));
    }
}
