package org.onosproject.rulebricks.manager.netcfg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.onosproject.rulebricks.core.Words.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.NoSuchServiceException;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The rule by which network configuration and live edits combine: the latest change wins. To tell a changed entry from
 * one that ONOS merely loads again, each entry is remembered as it was last applied.
 */
final class DeclaredServices {
    private static final Logger LOG = LoggerFactory.getLogger(DeclaredServices.class);

    private final BrickAdminService bricks;
    private final Map<String, String> applied;

    /** The map holds a service file for each name. It must outlive the node, and be shared by the cluster. */
    DeclaredServices(BrickAdminService bricks, Map<String, String> applied) {
        this.bricks = bricks;
        this.applied = applied;
    }

    /** Carries out what has changed in the configuration, and returns what is wrong with it. */
    List<String> follow(JsonNode entries) {
        for (String name : ImmutableList.copyOf(applied.keySet())) {
            if (!entries.has(name)) {
                withdraw(name);
            }
        }
        Map<String, String> problems = declare(ImmutableList.copyOf(entries.fieldNames()), entries);
        // One entry may have been in the way of another, as when it gives up a VIP that the other takes.
        int before = entries.size();
        while (!problems.isEmpty() && problems.size() < before) {
            before = problems.size();
            problems = declare(problems.keySet(), entries);
        }
        return ImmutableList.copyOf(problems.values());
    }

    private Map<String, String> declare(Collection<String> names, JsonNode entries) {
        Map<String, String> problems = new LinkedHashMap<>();
        for (String name : names) {
            try {
                ServiceSpec spec = ServiceJson.read(entries.get(name), name);
                if (!lastApplied(name).equals(Optional.of(spec))) {
                    bricks.apply(spec, WriteOptions.DEFAULT);
                    applied.put(name, ServiceJson.write(spec).toString());
                    LOG.info("Applied service {} from network configuration", name);
                }
            } catch (InvalidInputException e) {
                problems.put(name, "network configuration of service " + quote(name) + ": " + e.getMessage());
            }
        }
        return problems;
    }

    private void withdraw(String name) {
        Optional<StoredService> current = bricks.service(name);
        try {
            if (current.isPresent() && lastApplied(name).equals(Optional.of(current.get().spec()))) {
                bricks.delete(name, WriteOptions.DEFAULT.withVersion(current.get().version()));
                LOG.info("Deleted service {}, which network configuration no longer has", name);
            } else if (current.isPresent()) {
                LOG.info("Kept service {}: network configuration no longer has it, but it was edited since", name);
            }
        } catch (NoSuchServiceException e) {
            LOG.debug("Another node deleted service {} first", name);
        }
        applied.remove(name);
    }

    private Optional<ServiceSpec> lastApplied(String name) {
        return Optional.ofNullable(applied.get(name)).map(file -> ServiceJson.read(file.getBytes(UTF_8)));
    }
}
