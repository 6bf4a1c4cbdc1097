package org.onosproject.rulebricks.manager.flow;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Stopwatch;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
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
 *
 * <p>A new master's flow store can be seconds behind the switch. So before the first bundle, and whenever the two may
 * differ, the services' rules are read from the switch, and the store is corrected.
 */
public final class SwitchProgram {
    private static final Logger LOG = LoggerFactory.getLogger(SwitchProgram.class);
    /** So that a fault which outlasts a claim does not flood the switch with them. */
    private static final Duration BETWEEN_CLAIMS = Duration.ofMillis(100);

    private final Onos onos;
    private final Loop loop;
    private final DeviceId device;
    private final TableSender sender;
    private final Consumer<PartName> onProgress;
    private final Groups groups;
    private final UnderWay underWay;
    private final Map<PartName, Part> parts = new HashMap<>();
    /** The parts that are not in sync. */
    private final Set<Part> open = new LinkedHashSet<>();
    /** The last part to want each place. Only that one may clear it. */
    private final Map<FlowRule, Part> owners = new TreeMap<>(Pipeline.BY_PLACE);
    private Inventory installed = new Inventory(Stream.empty());
    /** What brings the flow store in line with the last claim, until it is sent. */
    private Optional<Batch> correction = Optional.empty();
    private boolean auditDue = true;
    /** An audit waits for the batch under way, so its caller cannot tell how long it takes. */
    private Instant nextAudit = Instant.MIN;
    private boolean claimed;
    private boolean inDoubt;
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
        this.underWay = new UnderWay(loop, device, this::advance, late -> {
            // Only the store knows in what order a late batch and those after it took effect.
            auditDue = true;
            advance();
            late.forEach(part -> onProgress.accept(part.name()));
        });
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
        if (closed || underWay.isBusy()) {
            return;
        }
        started = true;
        if (correction.isPresent()) {
            Batch batch = correction.get();
            correction = Optional.empty();
            send(Map.of(nobody(), batch));
            return;
        }
        // The store may not show yet what an overdue batch puts.
        if (auditDue && underWay.overdue().findAny().isEmpty() && !needsClaim()) {
            Stopwatch work = Stopwatch.createStarted();
            readStore();
            nextAudit = Instant.now().plus(Pace.AUDIT.pauseAfter(work.elapsed()));
            auditDue = false;
        }
        if (needsClaim()) {
            claim();
            return;
        }
        Map<Part, Batch> steps = new LinkedHashMap<>();
        for (Part part : List.copyOf(open)) {
            part.next(installed.byPlace(), groups::hasThoseOf, sender.isAtomic(part.name()))
                    .ifPresentOrElse(batch -> steps.put(part, batch), () -> rest(part));
        }
        if (groupsDue) {
            syncGroups();
        }
        if (!steps.isEmpty()) {
            send(steps);
            return;
        }
        underWay.rest();
        if (sweepDue && open.stream().allMatch(part -> part.wanted().isComplete())) {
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

    /** Takes in that the services' rules on the switch, or in the flow store, may not be those that were sent. */
    public void doubt() {
        inDoubt = true;
        if (started) {
            advance();
        }
    }

    public void groupRefused() {
        groups.noteRefusal();
    }

    /** Stops sending. The switch keeps its rules. */
    public void close() {
        closed = true;
        underWay.close();
    }

    /** Whether it has had its first {@link #advance}. */
    public boolean hasStarted() {
        return started;
    }

    /** Whether a batch is under way. Waiting for a group or for a retry does not count. */
    public boolean isBusy() {
        return underWay.isBusy();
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
                && (inDoubt || underWay.overdue().anyMatch(part -> part.name().concerns(service)))) {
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
        return (open.contains(part) ? Sets.filter(part.places(), installed.byPlace()::containsKey) : part.places())
                .size();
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
        Set<FlowRule> empty = ImmutableSet.copyOf(Sets.difference(part.places(), installed.byPlace().keySet()));
        part.places().removeAll(empty);
        empty.forEach(owners::remove);
        if (part.places().isEmpty()) {
            parts.remove(part.name());
        }
        onProgress.accept(part.name());
    }

    private boolean needsClaim() {
        return inDoubt || (!claimed
                && (sender.wasClaimed() || open.stream().map(Part::name).anyMatch(sender::isAtomic)));
    }

    private void claim() {
        Consumer<Runnable> answer = underWay.beginClaim();
        Runnable ask = () -> {
            if (!closed) {
                sender.claim(found -> answer.accept(() -> startFrom(found)));
            }
        };
        if (claimed) {
            LOG.info("{} may not hold what the flow store says; reading its rules again", device);
            loop.after(BETWEEN_CLAIMS, ask);
        } else {
            ask.run();
        }
    }

    /** The correction changes nothing on the switch. A rule that is about to be put stays in the store. */
    private void startFrom(List<FlowRule> found) {
        Inventory stored = Inventory.stored(onos, device);
        adopt(stored.withServices(found));
        Predicate<FlowRule> aboutToBePut = rule -> owners.containsKey(rule) && owners.get(rule).willFill(rule);
        correction = Optional.of(stored.servicesTo(installed, aboutToBePut)).filter(batch -> !batch.isEmpty());
        claimed = true;
        inDoubt = false;
        auditDue = false;
    }

    private void readStore() {
        Inventory stored = Inventory.stored(onos, device);
        if (claimed && !stored.servicesTo(installed, rule -> false).isEmpty()) {
            inDoubt = true;
        } else {
            adopt(stored);
        }
    }

    private void adopt(Inventory real) {
        adoptBricks(real.byPlace().keySet());
        owners.forEach((place, part) -> {
            if (!installed.agreesAt(place, real)) {
                part.reconsider();
                open.add(part);
            }
        });
        installed = real;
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
        List<FlowRule> unowned = List.copyOf(Sets.difference(installed.byPlace().keySet(), owners.keySet()));
        sweepDue = false;
        if (!unowned.isEmpty()) {
            send(Map.of(nobody(), Batch.of(List.of(), unowned)));
        }
    }

    private Part nobody() {
        return new Part(PartName.BASE, new Wanted(onos.appId(), device));
    }

    private void syncGroups() {
        groupsDue = false;
        Map<GroupId, GroupDescription> wanted = new HashMap<>();
        parts.values().forEach(part -> wanted.putAll(part.wanted().groups()));
        if (!closed) {
            groups.sync(wanted, open.isEmpty());
        }
    }

    /** Once the switch is claimed, it takes the services' rules only in bundles, so a local service's step is one. */
    private void send(Map<Part, Batch> steps) {
        Map<Part, Batch> ordinary = Map.copyOf(Maps.filterValues(steps,
                step -> !claimed || step.rules().noneMatch(Pipeline::isOfService)));
        // Nobody knows whether an overdue bundle has committed, or will.
        BiConsumer<Set<Part>, Runnable> end =
                underWay.beginBatch(steps.keySet(), () -> inDoubt |= ordinary.size() < steps.size());
        Function<Map<Part, Batch>, Consumer<Set<FlowRule>>> answerTo =
                some -> refused -> end.accept(some.keySet(), () -> answered(some, refused));
        if (!ordinary.isEmpty()) {
            sender.send(Batch.union(ordinary.values()), answerTo.apply(ordinary));
        }
        steps.forEach((part, step) -> {
            // The store has them from now on, whatever the switch says.
            installed.take(step);
            if (!ordinary.containsKey(part)) {
                sender.sendAtomically(step, answerTo.apply(Map.of(part, step)), () -> end.accept(Set.of(part), () -> {
                    part.reconsider();
                    inDoubt = true;
                }));
            }
        });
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
