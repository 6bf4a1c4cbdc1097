package org.onosproject.rulebricks.manager.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.onosproject.rulebricks.api.StoreUnavailableException;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Clears the running state of deleted services, which a new service of the same name would inherit. The leader does it
 * when it hears of a deletion, but at that moment there may be none. Use it on the loop only.
 */
public final class Leftovers {
    private static final Logger LOG = LoggerFactory.getLogger(Leftovers.class);

    private final Loop loop;
    private final BrickStore store;
    private final BooleanSupplier leader;
    private final List<SharedMap<?>> maps = new ArrayList<>();

    public Leftovers(Loop loop, BrickStore store, BooleanSupplier leader) {
        this.loop = loop;
        this.store = store;
        this.leader = leader;
    }

    /** Looks after a map in which each key is a service's name, or begins with it and a space. */
    public void watch(SharedMap<?> map) {
        maps.add(map);
    }

    public void clear(String service) {
        if (leader.getAsBoolean()) {
            maps.forEach(map -> List.copyOf(map.all().keySet()).stream()
                    .filter(key -> serviceOf(key).equals(service)).forEach(map::remove));
        }
    }

    public void audit() {
        if (leader.getAsBoolean()) {
            maps.stream().flatMap(map -> map.all().keySet().stream()).map(Leftovers::serviceOf).distinct()
                    .filter(name -> store.service(name).isEmpty()).forEach(name -> loop.aside(() -> confirm(name)));
        }
    }

    /** This node's copy may only lack a service that it has not heard of yet. */
    private void confirm(String name) {
        try {
            if (store.fetch(name).isEmpty()) {
                loop.execute(() -> {
                    if (store.service(name).isEmpty()) {
                        clear(name);
                    }
                });
            }
        } catch (StoreUnavailableException | InvalidInputException e) {
            LOG.debug("Cannot tell whether service {} is gone", name, e);
        }
    }

    private static String serviceOf(String key) {
        int space = key.indexOf(' ');
        return space < 0 ? key : key.substring(0, space);
    }
}
