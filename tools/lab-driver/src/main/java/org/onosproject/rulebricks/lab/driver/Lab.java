package org.onosproject.rulebricks.lab.driver;

import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Preconditions;
import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A lab, driven through {@code tools/lab}. The property {@code lab.root} names the checkout. */
public final class Lab implements AutoCloseable {
    public static final String APP = "org.onosproject.rulebricks";
    public static final Path ROOT = Path.of(System.getProperty("lab.root", "."));
    private static final Pattern COLOUR = Pattern.compile("\u001b\\[[0-9;]*m");
    private static final AtomicInteger STARTED = new AtomicInteger();

    private final Map<String, String> environment;
    private final Map<Integer, Rest> nodes = new ConcurrentHashMap<>();
    private final boolean own;
    /** For names and web ports, which never change. */
    private final Supplier<List<List<String>>> firstParts = Suppliers.memoize(this::parts);
    private final Thread atExit = new Thread(() -> run("down"));

    private Lab(Map<String, String> environment, boolean own) {
        this.environment = environment;
        this.own = own;
    }

    /** Starts a lab with a name and ports of its own. It is taken down when closed, or when the JVM ends. */
    public static Lab up(String... options) {
        Lab lab = new Lab(Map.of("RULEBRICKS_LAB_PORT", String.valueOf(freePortBase()),
                "RULEBRICKS_LAB", "java-" + ProcessHandle.current().pid() + "-" + STARTED.incrementAndGet()), true);
        Runtime.getRuntime().addShutdownHook(lab.atExit);
        lab.run(Lists.asList("up", options).toArray(new String[0]));
        return lab;
    }

    /** The lab that {@code tools/lab up} started. Closing it leaves it running. */
    public static Lab running() {
        Lab lab = new Lab(Map.of("RULEBRICKS_LAB", System.getenv().getOrDefault("RULEBRICKS_LAB", "lab")), false);
        Preconditions.checkState(!lab.nodes().isEmpty(), "the lab has no node");
        return lab;
    }

    /** Any command of {@code tools/lab}. Returns its output, and throws if it fails. */
    public String run(String... arguments) {
        return attempt("", arguments).orThrow("tools/lab " + String.join(" ", arguments));
    }

    /** Any command of {@code tools/lab}, which may fail. */
    public Result attempt(String input, String... arguments) {
        return Result.of(command(arguments), input);
    }

    /** For a command that has to run in the background. */
    public ProcessBuilder command(String... arguments) {
        ProcessBuilder command = new ProcessBuilder(Lists.asList(ROOT.resolve("tools/lab").toString(), arguments));
        command.environment().putAll(environment);
        return command;
    }

    public String exec(String host, String... command) {
        return run(Lists.asList("exec", host, command).toArray(new String[0]));
    }

    /** A shell command on node 1, with the colours taken out of its output. */
    public String cli(String command) {
        return cli(1, command);
    }

    public String cli(int node, String command) {
        return COLOUR.matcher(run("cli", "--node", String.valueOf(node), command)).replaceAll("");
    }

    public Rest rest() {
        return rest(1);
    }

    public Rest rest(int node) {
        return nodes.computeIfAbsent(node, n -> new Rest(URI.create(firstParts.get().stream()
                .filter(row -> row.get(0).equals("node" + n)).findAny().orElseThrow().get(3)), "onos", "rocks"));
    }

    /** Traffic from the host {@code client}. */
    public Traffic traffic() {
        return traffic("client");
    }

    public Traffic traffic(String host) {
        return new Traffic(namespace(host));
    }

    public Namespace namespace(String host) {
        return new Namespace(Path.of("/run/netns/rulebricks." + environment.get("RULEBRICKS_LAB") + "." + host));
    }

    public List<String> replicas() {
        return named("r\\d+");
    }

    public List<String> switches() {
        return named("s\\d");
    }

    public List<String> nodes() {
        return named("node\\d");
    }

    /** What the switch itself holds, with fresh counters. */
    public List<Flow> flows(String name) {
        dropCachedFlows();
        return exec("ovs", "ovs-ofctl", "-O", "OpenFlow13", "--no-names", "dump-flows", name).lines()
                .filter(line -> line.contains(" actions=")).map(Flow::parse).collect(toList());
    }

    /** Leaves out the priorities of ONOS's own rules and of its stock apps. */
    public List<Flow> appFlows(String name) {
        return flows(name).stream().filter(flow -> flow.priority() > 100 && flow.priority() != 40000).collect(toList());
    }

    /** Creates or replaces a service, and waits until all its replicas are up and the switches hold its table. */
    public JsonNode serve(ServiceFile service) {
        rest().apply(service);
        return awaitSettled(service.name());
    }

    /** Waits until the named replicas are down, every other active one is up, and the service has settled. */
    public JsonNode awaitSettled(String service, String... down) {
        JsonNode status = rest().awaitSettled(service, down);
        dropCachedFlows();
        return status;
    }

    /** Open vSwitch's datapath goes on with its cache for a moment after a barrier, and keeps its counts there. */
    public void dropCachedFlows() {
        exec("ovs", "ovs-appctl", "revalidator/purge");
    }

    /** Sets the status of a replica's {@code /health}. */
    public void setHealth(String replica, int status) {
        traffic(replica).get("127.0.0.1", new InetSocketAddress(InetAddress.getLoopbackAddress(), 80),
                "/health/" + status);
    }

    /** Heals every cut, and resumes or starts every process. */
    public void mend() {
        List<String> stopped = new ArrayList<>();
        for (List<String> row : parts()) {
            if (row.get(2).equals("cut")) {
                run("heal", row.get(0));
            }
            if (row.get(1).equals("paused")) {
                run("resume", row.get(0));
            } else if (row.get(1).equals("stopped")) {
                stopped.add(row.get(0));
            }
        }
        if (!stopped.isEmpty()) {
            run(Lists.asList("start", stopped.toArray(new String[0])).toArray(new String[0]));
        }
        replicas().forEach(replica -> setHealth(replica, 200));
    }

    @Override
    public void close() {
        if (own) {
            run("down");
            Runtime.getRuntime().removeShutdownHook(atExit);
        }
    }

    private List<String> named(String pattern) {
        return firstParts.get().stream().map(row -> row.get(0)).filter(name -> name.matches(pattern))
                .collect(toList());
    }

    /** The rows of {@code tools/lab status}: name, process, cable, place. */
    private List<List<String>> parts() {
        return run("status").lines().skip(2).map(Splitter.on(' ').omitEmptyStrings()::splitToList).collect(toList());
    }

    /** A base below the ports that Linux gives to outgoing connections, with three free ports after it. */
    public static int freePortBase() {
        return new Random().ints(100, 2000, 3000).map(tens -> 10 * tens)
                .filter(base -> IntStream.rangeClosed(base + 1, base + 3).allMatch(Lab::isFree))
                .findFirst().orElseThrow();
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
