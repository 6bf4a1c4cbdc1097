package org.onosproject.rulebricks.tests.single;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.Result;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.lab.driver.WallModel;

/** The commands, typed into a real ONOS's shell over SSH. */
public class ShellIT extends OnSingleWithoutFaults {
    private static final ServiceFile WEB = ServiceFile.web(3, 4, 1).with("transition", "'immediate'");
    private static final List<String> READS = List.of("bricks", "bricks-show web", "bricks-wall web",
            "bricks-what-if web r1", "bricks-who web 198.18.0.1", "bricks-events web", "bricks-export");
    private static final List<String> WRITES = List.of("bricks-create api 203.0.113.11 8080 a=10.0.0.11",
            "bricks-apply", "bricks-import", "bricks-delete web", "bricks-replica-add web r4 10.0.0.14",
            "bricks-replica-remove web r3", "bricks-weight web r1 9", "bricks-drain web r1", "bricks-disable web r1",
            "bricks-enable web r1", "bricks-drop web 198.18.7.0/24 r3", "bricks-insert web 198.18.7.0/24 r3",
            "bricks-reduce web");

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void theMainJobCanBeDoneFromTheShell() {
        Instant began = Instant.now();
        shows("bricks-create --clients 198.18.0.0/15 --transition immediate web 203.0.113.10 80"
                + " r1=10.0.0.11,weight=3 r2=10.0.0.12,weight=4 r3=10.0.0.13,port=8080",
                "web: created. The table has 3 of at most 512 rules.");
        lab.awaitSettled("web");
        shows("bricks", "web 203.0.113.10:80/tcp weighted 3/3 3/512 settled");
        shows("bricks-show web", "r3 10.0.0.13:8080 active 1 12.5% 12.5%");
        shows("bricks-what-if web r2", "Moved: 50.0% of clients");
        shows("bricks-replica-add web r4 10.0.0.14 --weight 8", "web: added r4. 50.0% of clients move");
        shows("bricks-weight web r4 8", "nothing was changed");
        lab.cli("bricks-weight web r4 2.5; bricks-replica-remove web r1; bricks-disable web r2");
        lab.cli("bricks-drop web 198.18.7.0/24 r3; bricks-insert web 198.18.7.0/24 r2; bricks-enable web r2");
        lab.cli("bricks-reduce web");
        lab.awaitSettled("web");
        shows("bricks-who web 198.18.7.1", "198.18.7.1 goes to r3.", "r2 backup 1 active up");
        shows("bricks-wall --list web", "1 198.18.7.0/24 r3");
        assertEquals(List.of("4", "1", "2.5"), rest.get("services/web").findValuesAsText("weight"));
        assertEquals(List.of(), rest.wall("web").surprises(lab.traffic().ask(Clients.ipv4(100), WEB.address())));
        shows("bricks-events web", "web replica-up r4");
        assertTrue(rest.eventsSince(began).contains("r4 replica-up"));
        shows("bricks-delete web; bricks", "web: deleted.", "There is no service yet");
    }

    @Test
    public void jsonIsWhatRestGives() {
        lab.serve(WEB);
        Map.of("bricks-wall -j web", "services/web/plan", "bricks-what-if web r1 r3 -j", "services/web/plan?fail=r1,r3",
                "bricks-who -j web 198.18.0.1", "services/web/who?client=198.18.0.1", "bricks-events -j", "events",
                "bricks-show --file web", "services/web", "bricks-export", "export")
                .forEach((command, path) -> assertEquals(command, rest.get(path), Rest.json(lab.cli(command))));
        assertEquals("web", Rest.json(lab.cli("bricks -j")).at("/services/0/name").asText());
        assertEquals("up", Rest.json(lab.cli("bricks-show -j web")).at("/replicas/0/health").asText());
    }

    @Test
    public void filesComeFromTheNodeOrFromStandardInput() throws IOException {
        Path file = Files.writeString(folder.newFile().toPath(), WEB + "\r\n", StandardCharsets.UTF_16);
        shows("bricks-apply " + file, "web: created");
        assertTrue(lab.attempt(WEB.toString(), "cli", "bricks-apply").orThrow("apply").contains("nothing was changed"));
        String export = lab.cli("bricks-export");
        rest.delete("web");
        lab.attempt(export, "cli", "bricks-import").orThrow("import");
        assertEquals(Rest.json(export), rest.get("export"));
    }

    @Test
    public void dryRunsAndViewersChangeNothing() {
        rest.apply(WEB);
        JsonNode before = rest.get("export");
        lab.run("cli", "--user", "guest", String.join("; ", READS));
        for (String command : WRITES) {
            String input = command.equals("bricks-import")
                    ? before.toString().replace(":512", ":99")
                    : ServiceFile.web(1, 1).toString();
            assertTrue(command, lab.attempt(input, "cli", command + " --dry-run").orThrow(command)
                    .contains("Dry run: nothing was changed."));
            refused("changing services needs the admin role", lab.attempt(input, "cli", "--user", "guest", command));
        }
        assertEquals(before, rest.get("export"));
        shows("bricks-weight --dry-run web r3 0", "Moved: 12.", "Rules:", "Flow-mods:", "Worst failure:");
    }

    @Test
    public void aMistakeIsOneLineAndAFailedExit() {
        rest.apply(WEB);
        Map.of("bricks-show wbe", "there is no service 'wbe'; did you mean 'web'?",
                "bricks-weight web r1 -1", "replicas[0].weight: must not be negative",
                "bricks-weight web r1 '%s'", "weight: must be a number such as 3 or 0.5, but is '%s'",
                "bricks-drain web R1", "replica: web has no replica 'R1'; did you mean 'r1'?",
                "bricks-drop web 198.18.7.1/24 r1", "prefix: '198.18.7.1/24' has host bits set",
                "bricks-create web 203.0.113.11 80 a=10.0.0.14", "service web exists already",
                "bricks-create api 203.0.113.11 80 10.0.0.14", "replicas: '10.0.0.14' is not NAME=ADDRESS",
                "bricks-apply /no/such.json", "'/no/such.json': no such file on this ONOS node")
                .forEach((command, message) -> refused(message, lab.attempt("", "cli", command)));
    }

    @Test
    public void everyCommandHasHelp() {
        List<String> names = Stream.concat(READS.stream(), WRITES.stream())
                .map(command -> command.replaceFirst(" .*", "")).collect(Collectors.toList());
        String help = lab.cli(String.join(" --help; ", names) + " --help");
        for (String name : names) {
            assertTrue(name, help.contains("onos:" + name + " [options]"));
        }
    }

    @Test
    public void tabCompletesServicesAndReplicas() throws IOException, InterruptedException {
        rest.apply(WEB.withReplica("r2", "name", "'second'"));
        ProcessBuilder shell = lab.command("cli");
        Path screen = folder.newFile().toPath();
        // Only a terminal gets completion, and `script` provides one.
        shell.environment().put("TERM", "xterm");
        Process terminal = shell
                .command("script", "-qfc", "stty cols 120 rows 40; exec '" + shell.command().get(0) + "' cli",
                        screen.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
        try {
            Waits.waitFor("the prompt").until(() -> Files.readString(screen).contains("@root"));
            terminal.getOutputStream().write("bricks-wei\tw\ts\t7\r".getBytes(UTF_8));
            terminal.getOutputStream().flush();
            Waits.waitFor("the new weight")
                    .until(() -> Rest.replica(rest.get("services/web"), "second").get("weight").asInt(), w -> w == 7);
        } finally {
            terminal.destroy();
            terminal.waitFor();
        }
    }

    @Test
    public void drainWaitsForTheOpenConnections() {
        lab.serve(WEB.with("transition", "{'mode': 'microflow', 'idleSeconds': 2}"));
        WallModel wall = rest.wall("web");
        List<String> clients = Clients.ipv4(32).stream()
                .filter(client -> wall.replicaOf(client).equals("r3")).collect(Collectors.toList());
        try (Connections held = lab.traffic().hold(clients, WEB.address()).keepBusy(Duration.ofMillis(200))) {
            Result early = lab.attempt("", "cli", "bricks-drain web r3 --timeout 5");
            assertNotEquals(early.out(), 0, early.exit());
            assertTrue(early.out(), early.out().contains("r3 still has"));
            assertTrue(early.err(), (early.out() + early.err()).contains("r3 is not drained after 5 s"));
            assertEquals(List.of(), held.broken());
        }
        shows("bricks-drain --wait web r3", "r3 is drained and can be switched off.");
        assertTrue(Rest.replica(rest.status("web"), "r3").get("drained").asBoolean());
    }

    @Test
    public void globalSettingsGoThroughCfg() {
        String set = "cfg set " + Lab.APP + ".manager.platform.Settings eventsKept";
        lab.cli(set + " 2");
        try {
            Waits.waitFor("the list of events to shrink").until(() -> {
                rest.apply(WEB);
                rest.delete("web");
                return rest.get("events").size() == 2;
            });
        } finally {
            lab.cli(set);
        }
    }

    /** Runs a command, and looks for each piece in its output, in which runs of spaces count as one. */
    private void shows(String command, String... pieces) {
        String output = lab.cli(command);
        for (String piece : pieces) {
            assertTrue(command + " gave:\n" + output, output.replaceAll(" +", " ").contains(piece));
        }
    }

    private static void refused(String message, Result result) {
        String output = (result.out() + result.err()).strip();
        assertNotEquals(output, 0, result.exit());
        assertTrue(output, output.contains("command: " + message) && output.lines().count() == 1);
    }
}
