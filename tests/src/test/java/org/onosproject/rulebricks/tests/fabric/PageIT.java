package org.onosproject.rulebricks.tests.fabric;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;
import static org.onosproject.rulebricks.lab.driver.Waits.waitFor;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.onosproject.rulebricks.lab.browser.Browser;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Watch;
import org.onosproject.rulebricks.tests.BrowserRule;
import org.onosproject.rulebricks.tests.LabRule;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** An operator's work in the page, checked against real traffic. */
public class PageIT {
    private static final ServiceFile WEB = ServiceFile.web(1, 1, 1, 1).with("transition", "{'mode': 'immediate'}")
            .with("health", "{'intervalMillis': 500}");
    private static final List<String> CLIENTS = Clients.ipv4(128);

    @Rule(order = 0)
    public final LabRule labRule = LabRule.fabric();
    @Rule(order = 1)
    public final BrowserRule browserRule = new BrowserRule();

    private Lab lab;
    private Browser browser;

    @Before
    public void start() {
        lab = labRule.get();
        browser = browserRule.get();
    }

    @Test
    public void theFormCreatesTheFirstServiceAndTheBinDeletesIt() {
        open();
        browser.awaitText("#create h1", "Create the first service");
        browser.type("[name=name]", "web");
        browser.type("[name=vip]", ServiceFile.VIP);
        browser.type("[name=clients]", Clients.IPV4);
        browser.type(".replica [name=address]", "10.0.0.11");
        browser.type(".replica + .replica [name=address]", "10.0.0.13" + Keys.ENTER);

        browser.awaitText("nav .entry", "Healthy");
        browser.awaitText("nav .entry", "2 of 512 rules 2 of 2 up");
        lab.awaitSettled("web");
        assertEquals(Map.of("r1", 64L, "r3", 64L), Traffic.count(answers()));
        assertEquals(List.of(), browser.errors());

        browser.click("#delete");
        browser.click("dialog .danger");
        browser.awaitText("#create h1", "Create the first service");
        assertEquals(0, lab.rest().get("services").size());
    }

    @Test
    public void trafficFollowsAWeightAsThePreviewSaid() {
        serveAndOpen(WEB);
        Map<String, String> before = answers();

        browser.type("[data-replica=r1] [type=number]", "5");
        browser.awaitText("[data-replica=r1] .share", "25.0% → 62.5%");
        assertEquals(List.of("37.5%"), browser.texts("#moved"));
        String rules = browser.texts("#rules").get(0);
        assertTrue(Integer.parseInt(browser.texts("#flow-mods").get(0)) > 0);
        assertEquals("a preview changes nothing", before, answers());
        apply();

        assertEquals("4 → " + lab.awaitSettled("web").get("rules"), rules);
        Map<String, String> after = answers();
        assertEquals(Map.of("r1", 80L, "r2", 16L, "r3", 16L, "r4", 16L), Traffic.count(after));
        assertEquals(48, CLIENTS.stream().filter(client -> !before.get(client).equals(after.get(client))).count());
        try (Watch traffic = lab.traffic().watch(CLIENTS.get(0), WEB.address(), Duration.ofMillis(50))) {
            traffic.awaitAnswerFrom(after.get(CLIENTS.get(0)));
            waitFor("most of the load on one client's replica").until(
                    () -> browser.texts("[data-replica=" + after.get(CLIENTS.get(0)) + "] .load").get(0),
                    load -> Double.parseDouble(load.substring(0, load.indexOf('%'))) > 75);
            browser.find("bricks-load canvas");
        }
        assertEquals(List.of(), browser.errors());
    }

    @Test
    public void theBackupViewForetellsARealFailure() {
        serveAndOpen(WEB);
        Map<String, String> healthy = answers();
        Object healthyWall = drawing();

        browser.click("[data-fail=r2]");
        browser.awaitText("#outcome", "25.0% of clients would move to 3 survivors");
        List<String> shares = browser.texts("[data-survivor] strong");
        Map<String, String> foretold = new HashMap<>();
        for (int i = 0; i < CLIENTS.size(); i += healthy.get(CLIENTS.get(i)).equals("r2") ? 4 : 16) {
            browser.type("#client", CLIENTS.get(i));
            browser.awaitText("#lookup", CLIENTS.get(i) + " goes to");
            foretold.put(CLIENTS.get(i), browser.texts("#serving").get(0));
        }
        assertTrue("some of these clients move", !healthy.entrySet().containsAll(foretold.entrySet()));
        assertNotEquals(healthyWall, drawing());
        assertEquals("failing on paper changes nothing", healthy, answers());
        browser.click("#revive");

        lab.run("kill", "r2");
        lab.awaitSettled("web", "r2");

        assertEquals(foretold, lab.traffic().ask(List.copyOf(foretold.keySet()), WEB.address()));
        browser.awaitText("[data-replica=r2] .health", "Down");
        waitFor("the real shares").until(() -> browser.texts("tbody tr:not([data-replica=r2]) .share"), shares::equals);
        JsonNode death = Streams.stream(lab.rest().get("events?service=web"))
                .filter(event -> event.get("type").asText().equals("replica-down")).reduce((a, b) -> b).orElseThrow();
        browser.awaitText("#events", "Replica down: r2 " + death.get("reason").asText());
    }

    @Test
    public void replicasAndBricksAreEdited() {
        serveAndOpen(WEB.with("replicas", "[{'name': 'r1', 'address': '10.0.0.11'}, "
                + "{'name': 'r2', 'address': '10.0.0.12'}, {'name': 'r3', 'address': '10.0.0.13'}]"));

        browser.click("#add");
        browser.type("dialog [name=replica]", "r4");
        browser.type("dialog [name=address]", "10.0.0.14" + Keys.ENTER);
        browser.click("[data-replica=r1] [data-state=draining]");
        browser.click("[data-replica=r2] [data-state=disabled]");
        browser.click("[data-replica=r3] .remove");
        apply();
        JsonNode file = lab.rest().get("services/web");
        assertEquals(List.of("r1", "r2", "r4"), file.get("replicas").findValuesAsText("name"));
        assertEquals(List.of("draining", "disabled", "active"), file.get("replicas").findValuesAsText("state"));
        lab.awaitSettled("web");
        assertEquals(Map.of("r4", 128L), Traffic.count(answers()));

        browser.click("[data-replica=r1] [data-state=active]");
        browser.click("[data-replica=r2] [data-state=active]");
        apply();
        lay("drop", "198.18.7.0/24", "r2");
        lay("insert", "198.18.7.0/24", "r1");
        lab.awaitSettled("web");
        browser.type("#client", "198.18.7.7");
        browser.awaitText("#lookup", "198.18.7.7 goes to r2 with the backups r1 r4");
        assertEquals("r2", lab.traffic().ask("198.18.7.7", WEB.address()));
    }

    @Test
    public void anEditOfStaleDataIsCaughtAndCanBeMadeAgain() {
        serveAndOpen(WEB);
        browser.type("[data-replica=r1] [type=number]", "2");
        browser.find("#apply:enabled");

        // The page is kept from hearing of the other change, so that it is the server that has to refuse.
        Object status = lab.rest().get("status").toString();
        browser.driver().executeScript("const status = arguments[0], real = fetch; window.hear = () => fetch = real;"
                + "fetch = (url, init) => url.pathname.endsWith('/status') "
                + "? Promise.resolve(Response.json(JSON.parse(status))) : real(url, init)", status);
        lab.rest().apply(WEB.withReplica("r2", "weight", "7"));
        browser.click("#apply");

        browser.awaitText("#preview", "web has changed since you began");
        assertEquals(List.of(1.0, 7.0, 1.0, 1.0), weights());
        browser.driver().executeScript("hear()");
        browser.click("#rebase");
        apply();
        assertEquals(List.of(2.0, 7.0, 1.0, 1.0), weights());
    }

    @Test
    public void theKeyboardAloneExploresTheWallAndMovesClients() {
        serveAndOpen(WEB.with("transition", "{'mode': 'wildcard'}"));
        String first = lab.traffic().ask("198.18.0.1", WEB.address());

        tabTo("bricks-wall");
        browser.press(Keys.ARROW_DOWN);
        browser.awaitText(".tip strong", first);
        browser.awaitText(".tip", "Exposed");
        browser.press("f");
        browser.find("[data-fail=" + first + "][aria-pressed=true]");
        browser.awaitText(".tip", "Its replica is out");
        browser.press("f", Keys.ENTER);
        waitFor("the zoom").until(() -> browser.texts("#in-sight"), texts -> !texts.contains(Clients.IPV4));
        List<String> zoomed = browser.texts("#in-sight");
        browser.press(Keys.BACK_SPACE);
        waitFor("the zoom out").until(() -> browser.texts("#in-sight"), texts -> !texts.equals(zoomed));

        tabTo("[data-replica=r1] [type=range]");
        browser.press(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        browser.awaitText("[data-replica=r1] .share", "25.0% → ");
        tabTo("#apply");
        browser.press(Keys.ENTER);
        browser.awaitText("#transitions li", "→ r1");
        browser.awaitText("nav .entry", "transition");
        assertEquals(List.of(3.0, 1.0, 1.0, 1.0), weights());
    }

    @Test
    public void thePointerShowsDetailsAndTheLookCanBeChanged() {
        serveAndOpen(WEB);
        browser.type("#client", "198.19.0.0/17");
        browser.awaitText("#in-sight", "198.19.0.0/17");
        new Actions(browser.driver()).moveToElement(browser.find("bricks-wall"), 0, -170).perform();
        browser.awaitText(".tip strong", lab.traffic().ask("198.19.64.0", WEB.address()));

        for (String setting : List.of("#patterns", "#theme")) {
            Object before = drawing();
            browser.click(setting);
            waitFor("the wall to change with " + setting).until(() -> !drawing().equals(before));
        }
    }

    @Test
    public void thePageSaysWhenItLosesTheServerAndRecovers() {
        serveAndOpen(WEB);

        lab.rest().setAppActive(false);
        browser.awaitText("#lost", "Lost the server");
        browser.find("[data-replica=r1] [type=range]:disabled");
        lab.rest().setAppActive(true);

        browser.awaitGone("#lost .notice");
        browser.find("[data-replica=r1] [type=range]:enabled");
    }

    private void open() {
        browser.open(lab.rest().uri("ui/"), "onos", "rocks");
    }

    private void serveAndOpen(ServiceFile service) {
        lab.serve(service);
        open();
        browser.find("bricks-wall[data-bricks]");
    }

    private void apply() {
        browser.click("#apply");
        browser.awaitGone("#preview");
    }

    private void lay(String how, String prefix, String replica) {
        browser.click("#lay");
        browser.click("dialog [value=" + how + "]");
        browser.type("dialog [name=replica]", replica);
        browser.type("dialog [name=prefix]", prefix + Keys.ENTER);
        apply();
    }

    private void tabTo(String css) {
        waitFor("the focus on " + css).pollInterval(Duration.ofMillis(1)).until(() -> {
            browser.press(Keys.TAB);
            return browser.all(css + ":focus").size() == 1;
        });
    }

    private Object drawing() {
        return browser.driver().executeScript("return document.querySelector('bricks-wall canvas').toDataURL()")
                .hashCode();
    }

    private Map<String, String> answers() {
        return lab.traffic().ask(CLIENTS, WEB.address());
    }

    private List<Double> weights() {
        return Lists.transform(lab.rest().get("services/web").findValues("weight"), JsonNode::asDouble);
    }
}
