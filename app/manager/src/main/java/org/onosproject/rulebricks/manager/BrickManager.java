package org.onosproject.rulebricks.manager;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Collections2;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.util.concurrent.Striped;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.BrickEvent;
import org.onosproject.rulebricks.api.BrickListener;
import org.onosproject.rulebricks.api.BrickService;
import org.onosproject.rulebricks.api.Change;
import org.onosproject.rulebricks.api.NoSuchServiceException;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.service.Conflicts;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.store.BrickStore;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The Java API. Planning runs on the caller's thread, and the {@link Balancer} follows what is stored. */
@Component(immediate = true, service = {BrickService.class, BrickAdminService.class})
public class BrickManager implements BrickAdminService {
    @Reference
    private BrickStore store;
    @Reference
    private Balancer balancer;
    @Reference
    private EventLog events;
    @Reference
    private Problems problems;

    /** Edits on one node take turns, so only those of different nodes are ever planned twice. */
    private final Striped<Lock> turns = Striped.lock(64);
    /** Each service's plan with nothing failed. Status and the page read it often, and its figures take a while. */
    private final Cache<String, Plan> plans = CacheBuilder.newBuilder().expireAfterAccess(1, TimeUnit.MINUTES).build();

    @Override
    public List<StoredService> services() {
        return ImmutableList.sortedCopyOf(Comparator.comparing(service -> service.spec().name()), store.services());
    }

    @Override
    public Optional<StoredService> service(String name) {
        return store.service(name);
    }

    @Override
    public Plan plan(String name, Set<String> failed) {
        PlannedService planned = require(name).planned();
        Plan plan = Plan.of(planned, failed, Optional.empty());
        return failed.isEmpty()
                ? plans.asMap().merge(name, plan, (known, fresh) -> known.service().equals(planned) ? known : fresh)
                : plan;
    }

    @Override
    public ServiceStatus status(String name) {
        return balancer.status(name, plan(name, Set.of()).warnings());
    }

    @Override
    public List<BrickEvent> events() {
        return events.recent();
    }

    @Override
    public List<String> problems() {
        return ImmutableList.copyOf(Iterables.concat(store.problems(), problems.all()));
    }

    @Override
    public void addListener(BrickListener listener) {
        events.listeners().addListener(listener);
    }

    @Override
    public void removeListener(BrickListener listener) {
        events.listeners().removeListener(listener);
    }

    @Override
    public Change apply(ServiceSpec spec, WriteOptions options) {
        return write(spec.name(), options,
                current -> current.map(planned -> Planner.replan(planned, spec)).orElseGet(() -> Planner.plan(spec)));
    }

    @Override
    public Change edit(String name, UnaryOperator<PlannedService> edit, WriteOptions options) {
        return write(name, options, current -> edit.apply(current.orElseThrow(() -> new NoSuchServiceException(name))));
    }

    @Override
    public Change restore(PlannedService service, WriteOptions options) {
        return write(service.spec().name(), options, current -> service);
    }

    @Override
    public void delete(String name, WriteOptions options) {
        StoredService current;
        do {
            current = store.fetch(name).orElseThrow(() -> new NoSuchServiceException(name));
            options.check(name, Optional.of(current));
        } while (!options.dryRun() && !store.remove(current));
    }

    /** Tries until no other write gets in between. Each try that fails means that some other has succeeded. */
    private Change write(String name, WriteOptions options,
            Function<Optional<PlannedService>, PlannedService> planner) {
        Lock turn = turns.get(name);
        turn.lock();
        try {
            Optional<Change> change = Optional.empty();
            while (change.isEmpty()) {
                change = tryWrite(name, options, planner);
            }
            return change.get();
        } finally {
            turn.unlock();
        }
    }

    private Optional<Change> tryWrite(String name, WriteOptions options,
            Function<Optional<PlannedService>, PlannedService> planner) {
        Optional<StoredService> current = store.fetch(name);
        options.check(name, current);
        Optional<PlannedService> before = current.map(StoredService::planned);
        PlannedService after = planner.apply(before);
        if (!after.spec().name().equals(name)) {
            throw new InvalidInputException("name", "service " + name + " cannot be renamed");
        }
        boolean changed = !before.equals(Optional.of(after));
        // The forecast also refuses an access list for which the priorities run out, before anything is written.
        Plan plan = Plan.of(after, Set.of(), before)
                .withFlowMods(changed ? balancer.forecast(name).flowModsTo(after) : FlowModCounts.NONE);
        if (options.dryRun()) {
            store.checkSize(after);
        }
        boolean claims = before.filter(old -> Conflicts.claimTheSame(old.spec(), after.spec())).isEmpty();
        Supplier<Optional<Change>> checkAndWrite = () -> {
            if (claims) {
                Conflicts.check(after.spec(), Collections2.transform(store.services(), StoredService::spec));
            }
            Optional<StoredService> stored = changed && !options.dryRun()
                    ? store.write(after, current)
                    : Optional.of(StoredService.of(after, current.map(StoredService::version).orElse(0L)));
            return stored.map(service -> Change.of(service, plan, current.isEmpty(), changed));
        };
        return claims && !options.dryRun() ? store.inTurn(checkAndWrite) : checkAndWrite.get();
    }
}
