package org.onosproject.rulebricks.manager.flow;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Stopwatch;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.platform.Pace;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.rules.Selectors;
import org.onosproject.rulebricks.manager.rules.Wanted;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The reconciler for one switch that this node is the master of. It compares what each part wants with what ONOS's
 * flow store holds, and sends the difference. So a restart, a new master and a reconnecting switch are all one case.
 *
 * <p>ONOS keeps no order between calls, so only one batch is under way at a time. It carries the next step of every
 * part that has one. Beside it, a part whose update is atomic has a bundle of its own, so that it fails alone.
 */
public final class SwitchProgram {
    private static final Logger LOG = LoggerFactory.getLogger(SwitchProgram.class);
    /** ONOS may never call back. Sending a batch twice does no harm. */
    private static final Duration ANSWER_TIME = Duration.ofSeconds(5);
    /** A new master's batches wait 5 or 10 s for silent nodes, and ONOS would run a repeat in any order. */
    private static final Duration FIRST_ANSWER_TIME = Duration.ofSeconds(12);
    /** For so much longer an overdue batch may yet take effect, even after its repeat. */
    private static final Duration LATE_TIME = Duration.ofSeconds(10);

    private final Onos onos;
    private final Loop loop;
    private final DeviceId device;
    private final TableSender sender;
    private final Consumer<PartName> onProgress;
    private final Groups groups;
    private final Stopwatch age = Stopwatch.createStarted();
    private final Map<PartName, Part> parts = new HashMap<>();
    /** The parts that are not in sync. */
    private final Set<Part> open = new LinkedHashSet<>();
    /** Each rule in the flow store under its place, fleeting ones aside. */
    private final Map<FlowRule, FlowRule> installed = new TreeMap<>(Pipeline.BY_PLACE);
    /** The last part to want each place. Only that one may clear it. */
    private final Map<FlowRule, Part> owners = new TreeMap<>(Pipeline.BY_PLACE);
    /** The time limit of the batch that is under way, or null. */
    private Loop.Timer underWay;
    /** For each batch that is overdue, the parts that it has not been answered for. */
    private final Map<Loop.Timer, Set<Part>> overdue = new HashMap<>();
    private boolean auditDue = true;
    /** An audit waits for the batch under way, so its caller cannot tell how long it takes. */
    private Instant nextAudit = Instant.MIN;
    private boolean sweepDue;
    private boolean groupsDue;
    private boolean started;
    private boolean closed;

    /** The consumer hears of each part that comes into sync or is refused. */
    public SwitchProgram(Onos onos, Loop loop, DeviceId device, TableSender sender, Consumer<PartName> onProgress) {
        this.onos = onos;
        this.loop = loop;
        this.device = device;
        this.sender = sender;
        this.onProgress = onProgress;
        this.groups = new Groups(onos, loop, device, this::syncGroups, () -> {
            open.stream().filter(part -> !part.wanted().groups().isEmpty()).forEach(Part::reconsider);
            advance();
        });
    }

    /** Notes what a part wants. Tell it of all parts before the first {@link #advance}, or it removes their rules. */
    public void want(PartName name, Wanted wanted) {
        Part part = parts.get(name);
        if (part == null) {
            if (wanted.rules().isEmpty() && wanted.isComplete()) {
                return;
            }
            part = new Part(name, wanted);
            parts.put(name, part);
        } else if (!part.want(wanted)) {
            return;
        }
        for (FlowRule rule : wanted.rules()) {
            own(rule, part);
        }
        groupsDue |= !wanted.groups().isEmpty();
        open.add(part);
    }

    /** Sends the next batch, unless one is under way. */
    public void advance() {
        if (closed || underWay != null) {
            return;
        }
        started = true;
        // The store may not show yet what an overdue batch puts.
        if (auditDue && overdue.isEmpty()) {
            Stopwatch work = Stopwatch.createStarted();
            readStore();
            nextAudit = Instant.now().plus(Pace.AUDIT.pauseAfter(work.elapsed()));
            auditDue = false;
        }
        Map<Part, Batch> steps = new LinkedHashMap<>();
        for (Part part : List.copyOf(open)) {
            part.next(installed, groups::hasThoseOf, sender.isAtomic(part.name()))
                    .ifPresentOrElse(batch -> steps.put(part, batch), () -> rest(part));
        }
        if (groupsDue) {
            syncGroups();
        }
        if (!steps.isEmpty()) {
            send(steps);
        } else if (sweepDue && open.stream().allMatch(part -> part.wanted().isComplete())) {
            removeUnowned();
        }
    }

    /** Compares with the flow store again, in case someone else changed it, and retries what was refused. */
    public void audit() {
        Instant now = Instant.now();
        auditDue |= now.isAfter(nextAudit);
        groupsDue = true;
        open.forEach(part -> part.retryIfDue(now));
        advance();
    }

    public void groupRefused() {
        groups.noteRefusal();
    }

    /** Stops sending. The switch keeps its rules. */
    public void close() {
        closed = true;
        Optional.ofNullable(underWay).ifPresent(Loop.Timer::cancel);
    }

    /** Whether it has had its first {@link #advance}. */
    public boolean hasStarted() {
        return started;
    }

    /** Whether a batch is under way. Waiting for a group or for a retry does not count. */
    public boolean isBusy() {
        return underWay != null;
    }

    /** Whether the switch has confirmed all that one part wants. */
    public boolean isInSync(PartName name) {
        return !open.contains(parts.get(name));
    }

    public SwitchReport report(String service) {
        SwitchStatus.State state = SwitchStatus.State.IN_SYNC;
        String cause = "";
        for (Part part : open) {
            if (part.name().concerns(service) && cause.isEmpty()) {
                cause = part.cause().isEmpty() ? groups.cause(part.wanted().groups().keySet()) : part.cause();
                state = cause.isEmpty() ? SwitchStatus.State.UPDATING : SwitchStatus.State.FAILED;
            }
        }
        if (state == SwitchStatus.State.IN_SYNC
                && overdue.values().stream().flatMap(Set::stream).anyMatch(part -> part.name().concerns(service))) {
            state = SwitchStatus.State.UPDATING;
        }
        List<Part> own = Stream.of(PartName.service(service), PartName.backups(service))
                .map(parts::get).filter(Objects::nonNull).collect(toImmutableList());
        return SwitchReport.of(state, cause,
                own.stream().mapToInt(this::heldRules).sum(),
                own.stream().mapToInt(part -> part.wanted().groups().size()).sum(),
                own.stream().map(Part::sent).reduce(FlowModCounts.NONE, FlowModCounts::plus),
                sender.guarantee(service));
    }

    private int heldRules(Part part) {
        return open.contains(part) ? Sets.intersection(part.places(), installed.keySet()).size() : part.places().size();
    }

    private void own(FlowRule place, Part part) {
        Part before = owners.put(place, part);
        if (before != null && before != part) {
            before.places().remove(place);
            before.reconsider();
        }
        part.places().add(place);
    }

    private void rest(Part part) {
        if (!part.isInSync()) {
            return;
        }
        open.remove(part);
        Set<FlowRule> empty = ImmutableSet.copyOf(Sets.difference(part.places(), installed.keySet()));
        part.places().removeAll(empty);
        empty.forEach(owners::remove);
        if (part.places().isEmpty()) {
            parts.remove(part.name());
        }
        onProgress.accept(part.name());
    }

    private void readStore() {
        Map<FlowRule, FlowRule> stored = new TreeMap<>(Pipeline.BY_PLACE);
        StoredRules.standing(onos, device).filter(entry -> !Pipeline.isFleeting(entry)).map(DefaultFlowRule::new)
                .forEach(rule -> stored.put(rule, rule));
        adoptBricks(stored.keySet());
        owners.forEach((place, part) -> {
            FlowRule believed = installed.get(place);
            FlowRule real = stored.get(place);
            if (believed == null ? real != null : real == null || !real.treatment().equals(believed.treatment())) {
                part.reconsider();
                open.add(part);
            }
        });
        installed.clear();
        installed.putAll(stored);
        sweepDue = true;
    }

    /** Bricks that another master left go to their service's part, so that they are removed in a safe order. */
    private void adoptBricks(Set<FlowRule> stored) {
        List<FlowRule> strays = stored.stream().filter(rule -> !owners.containsKey(rule) && Pipeline.isBrick(rule))
                .collect(toImmutableList());
        if (strays.isEmpty()) {
            return;
        }
        Map<Endpoint, Part> byFront = new HashMap<>();
        parts.values().forEach(part -> part.wanted().rules().stream().filter(Pipeline::isBrick).findFirst()
                .ifPresent(brick -> byFront.put(Selectors.frontOf(brick), part)));
        strays.forEach(brick -> Optional.ofNullable(byFront.get(Selectors.frontOf(brick)))
                .ifPresent(part -> {
                    own(brick, part);
                    part.reconsider();
                    open.add(part);
                }));
    }

    private void removeUnowned() {
        List<FlowRule> unowned = List.copyOf(Sets.difference(installed.keySet(), owners.keySet()));
        sweepDue = false;
        if (!unowned.isEmpty()) {
            send(Map.of(new Part(PartName.BASE, new Wanted(onos.appId(), device)), Batch.of(List.of(), unowned)));
        }
    }

    private void syncGroups() {
        groupsDue = false;
        Map<GroupId, GroupDescription> wanted = new HashMap<>();
        parts.values().forEach(part -> wanted.putAll(part.wanted().groups()));
        if (!closed) {
            groups.sync(wanted, open.isEmpty());
        }
    }

    private void send(Map<Part, Batch> steps) {
        Set<Part> unanswered = new HashSet<>(steps.keySet());
        boolean young = age.elapsed().compareTo(FIRST_ANSWER_TIME) < 0;
        Loop.Timer silence = loop.after(young ? FIRST_ANSWER_TIME : ANSWER_TIME, () -> {
            LOG.info("{} has not confirmed the flow-mods of {} parts; sending them again", device, steps.size());
            Loop.Timer batch = underWay;
            overdue.put(batch, unanswered);
            loop.after(LATE_TIME, () -> closeOverdue(batch, steps.keySet()));
            underWay = null;
            advance();
        });
        underWay = silence;
        Function<Map<Part, Batch>, Consumer<Set<FlowRule>>> answerTo = some -> refused -> loop.execute(() -> {
            if (underWay == silence && !closed) {
                answered(some, refused);
                if (unanswered.removeAll(some.keySet()) && unanswered.isEmpty()) {
                    silence.cancel();
                    underWay = null;
                    advance();
                }
            } else if (unanswered.removeAll(some.keySet()) && unanswered.isEmpty()) {
                closeOverdue(silence, steps.keySet());
            }
        });
        Map<Part, Batch> ordinary = Map.copyOf(Maps.filterKeys(steps, part -> !sender.isAtomic(part.name())));
        if (!ordinary.isEmpty()) {
            sender.send(Batch.union(ordinary.values()), answerTo.apply(ordinary));
        }
        steps.forEach((part, step) -> {
            // The store has them from now on, whatever the switch says.
            step.puts().forEach(rule -> installed.put(rule, rule));
            step.removals().forEach(installed::remove);
            if (!ordinary.containsKey(part)) {
                sender.sendAtomically(step, answerTo.apply(Map.of(part, step)));
            }
        });
    }

    /** Only the store knows in what order a late batch and those after it took effect. */
    private void closeOverdue(Loop.Timer batch, Set<Part> itsParts) {
        if (overdue.remove(batch) != null && !closed) {
            auditDue = true;
            advance();
            itsParts.forEach(part -> onProgress.accept(part.name()));
        }
    }

    private void answered(Map<Part, Batch> steps, Set<FlowRule> refused) {
        steps.forEach((part, step) -> {
            List<FlowRule> own = step.puts().stream().filter(refused::contains).collect(toImmutableList());
            if (own.isEmpty()) {
                part.confirmed(step);
            } else {
                LOG.debug("{} refused {}", device, own);
                part.refused("the switch refused a rule in table " + own.get(0).table() + ": "
                        + sender.refusal(own.get(0)).orElse("it may be full") + ". The last good rules stay",
                        Instant.now());
                onProgress.accept(part.name());
            }
        });
    }
}
