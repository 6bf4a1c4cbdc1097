package org.onosproject.rulebricks.api;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.onosproject.rulebricks.core.Words.keyword;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.service.AccessEntry;
import org.onosproject.rulebricks.core.service.ReplicaState;

/** Where one client's new connections go now, and where they would go next. */
@AutoValue
public abstract class ClientRoute {
    /** What the access list does with the client. */
    public enum Access {
        ALLOWED,
        DENIED,
        /** Some source ports are allowed and others denied. */
        BY_PORT
    }

    /**
     * Looks a client up with the replicas' health as it is now.
     *
     * @throws InvalidInputException if it is of the other address family than the service
     */
    public static ClientRoute find(BrickService bricks, String service, IpAddress client) {
        PlannedService planned = bricks.require(service).planned();
        if (client.version() != planned.spec().vip().version()) {
            throw new InvalidInputException("client",
                    client + " and the VIP " + planned.spec().vip() + " are of different address families");
        }
        ServiceStatus status = bricks.status(service);
        Map<String, ReplicaStatus> replicas = Maps.uniqueIndex(status.replicas(), ReplicaStatus::name);
        List<ReplicaStatus> wall = planned.wall().replicasOf(client).stream()
                .map(replicas::get)
                .filter(Objects::nonNull)
                .collect(toImmutableList());
        return new AutoValue_ClientRoute(client, planned.table(status.down()).replicaOf(client),
                access(planned.spec().access(), Prefix.of(client)), ImmutableList.copyOf(wall));
    }

    public abstract IpAddress client();

    /** Empty if no replica over the client is alive. */
    public abstract Optional<String> replica();

    public abstract Access access();

    /** Every replica over the client, top first, alive or not. */
    public abstract ImmutableList<ReplicaStatus> wall();

    /** The live replicas that would follow, in order. */
    public final List<String> backups() {
        return wall().stream()
                .filter(each -> each.state() == ReplicaState.ACTIVE && each.health() == HealthState.UP)
                .map(ReplicaStatus::name)
                .filter(name -> !replica().equals(Optional.of(name)))
                .collect(toImmutableList());
    }

    /** The form that REST and the shell show. */
    public final ObjectNode toJson() {
        ObjectNode json = JsonText.object().put("client", client().toString()).put("replica", replica().orElse(null));
        json.set("backups", JsonText.strings(backups()));
        json.put("access", keyword(access()));
        json.set("wall", JsonText.array(wall(), each -> JsonText.object()
                .put("name", each.name())
                .put("state", keyword(each.state()))
                .put("health", keyword(each.health()))));
        return json;
    }

    private static Access access(List<AccessEntry> entries, Prefix client) {
        BitSet denied = new BitSet();
        // From the last entry to the first, so that an earlier one overwrites a later one.
        for (AccessEntry entry : Lists.reverse(entries)) {
            if (entry.clients().contains(client)) {
                denied.set(entry.firstPort(), entry.lastPort() + 1, entry.action() == AccessEntry.Action.DENY);
            }
        }
        if (denied.isEmpty()) {
            return Access.ALLOWED;
        }
        return denied.cardinality() > AccessEntry.MAX_PORT ? Access.DENIED : Access.BY_PORT;
    }
}
