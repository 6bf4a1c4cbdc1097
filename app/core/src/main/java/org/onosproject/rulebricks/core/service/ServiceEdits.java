package org.onosproject.rulebricks.core.service;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.wall.Brick;

/** The everyday changes to a service. Each throws {@link InvalidInputException} if the result would be invalid. */
public final class ServiceEdits {
    private ServiceEdits() {
    }

    /** Adding a replica that is there already, exactly so, changes nothing. */
    public static ServiceSpec addReplica(ServiceSpec spec, ReplicaSpec replica) {
        if (spec.replicas().contains(replica)) {
            return spec;
        }
        if (spec.replica(replica.name()).isPresent()) {
            throw new InvalidInputException("replica", spec.name() + " already has a replica " + replica.name());
        }
        return spec.toBuilder()
                .replicas(ImmutableList.<ReplicaSpec>builder().addAll(spec.replicas()).add(replica).build())
                .build();
    }

    /** The operator's bricks that bear the replica's name go with it. */
    public static ServiceSpec removeReplica(ServiceSpec spec, String name) {
        ReplicaSpec gone = replica(spec, name);
        return spec.toBuilder()
                .replicas(spec.replicas().stream().filter(each -> !each.equals(gone)).collect(toImmutableList()))
                .bricks(without(name, spec.bricks()))
                .backups(without(name, spec.backups()))
                .build();
    }

    public static ServiceSpec weight(ServiceSpec spec, String name, double weight) {
        return replace(spec, replica(spec, name).withWeight(weight));
    }

    public static ServiceSpec state(ServiceSpec spec, String name, ReplicaState state) {
        return replace(spec, replica(spec, name).withState(state));
    }

    /** The replica that an operator named, or a refusal that suggests the nearest name. */
    public static ReplicaSpec replica(ServiceSpec spec, String name) {
        return spec.replica(name).orElseThrow(() -> new InvalidInputException("replica", spec.name()
                + " has no replica " + Words.quote(name) + Words.suggestion(name, spec.replicasByName().keySet())));
    }

    private static List<Brick> without(String replica, List<Brick> bricks) {
        return bricks.stream().filter(brick -> !brick.replica().equals(replica)).collect(toImmutableList());
    }

    private static ServiceSpec replace(ServiceSpec spec, ReplicaSpec changed) {
        return spec.toBuilder()
                .replicas(spec.replicas().stream()
                        .map(each -> each.name().equals(changed.name()) ? changed : each)
                        .collect(toImmutableList()))
                .build();
    }
}
