package org.onosproject.rulebricks.manager.load;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.api.PrefixLoad;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.core.load.Concentration;
import org.onosproject.rulebricks.core.load.Load;
import org.onosproject.rulebricks.core.load.LoadMeter;
import org.onosproject.rulebricks.core.load.Reading;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.rules.RuleSet;
import org.onosproject.rulebricks.core.run.ServiceRun;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.transition.Silence;
import org.onosproject.rulebricks.core.wall.Brick;

/** The measured load of one service. */
final class ServiceLoad {
    private final LoadMeter<Place> meter;
    private Table table = ServiceRun.NONE.table();
    private Map<Brick, Long> beforeTable = Map.of();

    ServiceLoad(Instant countFrom) {
        meter = new LoadMeter<>(countFrom);
    }

    /** Takes in one switch's readings, and forgets the rules that are no longer on any of the ingress switches. */
    void record(ServiceSpec service, ServiceRun run, List<Rule> pins, Set<DeviceId> ingress,
            Map<Place, Reading> readings) {
        Map<Rule, Brick> accounts = new HashMap<>();
        run.rules().rules().forEach(
                rule -> rule.replica().ifPresent(replica -> accounts.put(rule, Brick.of(rule.clients(), replica))));
        pins.forEach(pin -> run.rules().ruleFor(pin.clients().address(), pin.sourcePort())
                .ifPresent(around -> accounts.put(pin, Brick.of(around.clients(), pin.replica().orElseThrow()))));
        Set<Place> places = new HashSet<>();
        accounts.forEach((rule, account) -> ingress.forEach(device -> {
            Place place = Place.of(device, rule);
            places.add(place);
            if (readings.containsKey(place)) {
                meter.record(place, account, readings.get(place));
            }
        }));
        meter.retain(places, service.replicasByName().keySet());
        if (!table.equals(run.table())) {
            beforeTable = table.rules().isEmpty() ? Map.of() : packetsSince(Map.of());
            table = run.table();
        }
    }

    Optional<Silence> silence(DeviceId device, Rule rule) {
        return meter.silence(Place.of(device, rule));
    }

    /** The time up to which all of some rules have been read on some switches; empty if one has not been read yet. */
    Optional<Instant> readUntil(RuleSet rules, Set<DeviceId> devices) {
        List<Optional<Silence>> looks = rules.rules().stream().filter(rule -> rule.replica().isPresent())
                .flatMap(rule -> devices.stream().map(device -> silence(device, rule))).collect(toImmutableList());
        return looks.contains(Optional.empty()) ? Optional.empty()
                : looks.stream().flatMap(Optional::stream).map(Silence::until).min(Comparator.naturalOrder());
    }

    /** The packets of each prefix since an earlier call, which was given no totals. */
    Map<Brick, Long> packetsSince(Map<Brick, Long> totals) {
        return ImmutableMap.copyOf(Maps.transformEntries(meter.byPrefix(),
                (prefix, load) -> Math.max(0, load.packets() - totals.getOrDefault(prefix, 0L))));
    }

    ServiceStatus addTo(ServiceStatus status, ServiceSpec service) {
        Map<String, Load> loads = meter.byReplica();
        double total = loads.values().stream().mapToDouble(Load::packetsPerSecond).sum();
        List<String> warnings = new ArrayList<>(status.warnings());
        Concentration.warning(service, table, packetsSince(beforeTable)).ifPresent(warnings::add);
        return status.toBuilder().warnings(warnings)
                .replicas(status.replicas().stream().map(replica -> {
                    Load load = loads.getOrDefault(replica.name(), Load.NONE);
                    return replica.toBuilder().packets(load.packets()).bytes(load.bytes())
                            .packetsPerSecond(load.packetsPerSecond())
                            .load(total > 0 ? load.packetsPerSecond() / total : 0).build();
                }).collect(toImmutableList()))
                .prefixes(meter.byPrefix().entrySet().stream()
                        .map(each -> PrefixLoad.of(each.getKey().prefix(), each.getKey().replica(),
                                each.getValue().packetsPerSecond(), each.getValue().packets()))
                        .sorted(Comparator.comparing(PrefixLoad::prefix).thenComparing(PrefixLoad::replica))
                        .collect(toImmutableList()))
                .build();
    }
}
