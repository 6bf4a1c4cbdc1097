package org.onosproject.rulebricks.cli;

import static org.onosproject.rulebricks.core.Words.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.json.ServiceJson;

/** The command {@code bricks-create}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-create", description = "Creates a service; bricks-apply takes every setting")
public class CreateCommand extends WritingCommand {
    @Option(name = "--protocol", description = "tcp (the default) or udp")
    @Completion(value = StringsCompleter.class, values = {"tcp", "udp"})
    private String protocol;

    @Option(name = "--clients", description = "Prefixes over which to spread the load, with commas between them")
    private String clients;

    @Option(name = "--policy", description = "weighted (the default), chord or manual")
    @Completion(value = StringsCompleter.class, values = {"weighted", "chord", "manual"})
    private String policy;

    @Option(name = "--health", description = "The kind of probe: tcp, http, arp, udp or none")
    @Completion(value = StringsCompleter.class, values = {"tcp", "http", "arp", "udp", "none"})
    private String health;

    @Option(name = "--transition", description = "microflow, wildcard or immediate")
    @Completion(value = StringsCompleter.class, values = {"microflow", "wildcard", "immediate"})
    private String transition;

    @Option(name = "--forwarding", description = "nat (the default) or direct")
    @Completion(value = StringsCompleter.class, values = {"nat", "direct"})
    private String forwarding;

    @Argument(index = 0, name = "service", required = true, description = "The new service's name")
    private String service;

    @Argument(index = 1, name = "vip", required = true, description = "The virtual IP")
    private String vip;

    @Argument(index = 2, name = "port", required = true, description = "Its port")
    private String port;

    @Argument(index = 3, name = "replicas", required = true, multiValued = true,
            description = "Each as NAME=ADDRESS[,weight=W][,port=P], such as r1=10.0.0.11,weight=3")
    private List<String> replicas;

    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        ObjectNode file = JsonText.object()
                .put("name", service)
                .put("vip", vip)
                .put("port", port)
                .put("protocol", protocol)
                .put("policy", policy)
                .put("health", health)
                .put("transition", transition)
                .put("forwarding", forwarding);
        if (clients != null) {
            file.set("clients", JsonText.strings(Splitter.on(',').splitToList(clients)));
        }
        file.set("replicas", JsonText.array(replicas, CreateCommand::replica));
        report(admin.apply(ServiceJson.read(file), options.onlyIfAbsent()), "created");
    }

    /** The replica as a service file has it, so that the file's reader checks it. */
    private static JsonNode replica(String word) {
        ObjectNode replica = JsonText.object();
        for (String part : Splitter.on(',').split(word)) {
            List<String> sides = Splitter.on('=').splitToList(part);
            if (sides.size() != 2 || replica.has(sides.get(0))) {
                throw new InvalidInputException("replicas", quote(word) + " is not NAME=ADDRESS[,weight=W][,port=P]");
            }
            if (replica.isEmpty()) {
                replica.put("name", sides.get(0)).put("address", sides.get(1));
            } else {
                replica.put(sides.get(0), sides.get(1));
            }
        }
        return replica;
    }
}
