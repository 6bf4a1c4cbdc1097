package org.onosproject.rulebricks.manager.cluster;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.core.log.SwitchLink;
import org.onosproject.rulebricks.core.transition.Connection;
import org.onosproject.rulebricks.manager.flow.Batch;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.tap.Bundle;
import org.onosproject.rulebricks.manager.tap.Outcome;
import org.onosproject.rulebricks.manager.tap.Tap;
import org.onosproject.rulebricks.manager.transition.LeasedPackets;
import org.onosproject.rulebricks.manager.transition.Pin;
import org.onosproject.rulebricks.manager.transition.PinRules;

/** Commits the log's pins and packets on one connection to a switch. */
final class CommitLink implements SwitchLink<Release> {
    private final Tap tap;
    private final Loop loop;
    private final Taps taps;
    private final LoggedPackets packets;
    private final PinRules pinRules;

    CommitLink(Tap tap, Loop loop, Taps taps, LoggedPackets packets, PinRules pinRules) {
        this.tap = tap;
        this.loop = loop;
        this.taps = taps;
        this.packets = packets;
        this.pinRules = pinRules;
    }

    @Override
    public void readMarker(Consumer<OptionalLong> marker) {
        tap.readMarker(found -> loop.execute(() -> marker.accept(found)));
    }

    @Override
    public void commit(OptionalLong expected, long marker, List<Release> decisions, Consumer<Boolean> committed) {
        Map<FlowRule, Pin> pins = new HashMap<>();
        List<Map.Entry<PortNumber, byte[]>> released = new ArrayList<>();
        for (Release release : decisions) {
            packets.pinOf(release)
                    .ifPresent(pin -> pinRules.take(pin, tap.device()).ifPresent(rule -> pins.put(rule, pin)));
            if (release.from().deviceId().equals(tap.device())) {
                packets.packetOf(release).ifPresent(released::add);
            }
        }
        Bundle bundle = Bundle.of(taps.idleTimes(pins.keySet()), released, expected, marker);
        taps.commit(tap, bundle, Batch.of(pins.keySet(), List.of()), outcome -> {
            boolean refused = outcome.type() == Outcome.Type.REFUSED;
            pins.values().forEach(pin -> pinRules.answered(pin, refused));
            if (outcome.type() == Outcome.Type.SUPERSEDED) {
                pins.values().forEach(pin -> pinRules.giveBack(pin, tap.device()));
            }
            if (!refused) {
                committed.accept(outcome.type() == Outcome.Type.COMMITTED);
            } else if (decisions.isEmpty()) {
                taps.giveUp(tap.device(), "the switch refused the commit marker: " + outcome.cause());
            } else {
                commit(expected, marker, pins.isEmpty() ? List.of() : withoutRefused(decisions, pins), committed);
            }
        });
    }

    /** A SYN whose pin was refused is dropped, since the rest of its connection would go to another replica. */
    private List<Release> withoutRefused(List<Release> decisions, Map<FlowRule, Pin> pins) {
        Set<Connection> unpinned = pins.values().stream().map(Pin::connection).collect(toImmutableSet());
        return decisions.stream().filter(release -> !LeasedPackets.isOpening(release.frame())
                || !unpinned.contains(LeasedPackets.connection(release.frame()))).collect(toImmutableList());
    }
}
