package org.onosproject.rulebricks.manager.store;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.Collections2;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.onosproject.rulebricks.api.StoreUnavailableException;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.json.PlannedServiceJson;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The brick store on an Atomix consistent map. The map outlives the app, which is how services survive an upgrade. */
@Component(service = BrickStore.class)
public class DistributedBrickStore implements BrickStore {
    @Reference
    StorageService storage;

    private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();
    private Mirror<PlannedService> mirror;
    private Turns turns;

    @Activate
    protected void activate() {
        mirror = new Mirror<>(storage, "services",
                text -> PlannedServiceJson.read(text.getBytes(StandardCharsets.UTF_8)),
                name -> listeners.forEach(listener -> listener.accept(name)));
        mirror.open();
        turns = new Turns(storage);
    }

    @Deactivate
    protected void deactivate() {
        mirror.close();
    }

    @Override
    public Collection<StoredService> services() {
        return Collections2.transform(mirror.all().values(), DistributedBrickStore::stored);
    }

    @Override
    public Optional<StoredService> service(String name) {
        return mirror.get(name).map(DistributedBrickStore::stored);
    }

    @Override
    public Optional<StoredService> fetch(String name) {
        Optional<StoredService> known = service(name);
        Versioned<String> text = read(name);
        if (text != null) {
            mirror.accept(name, text);
        } else {
            known.ifPresent(gone -> mirror.acceptRemoval(name, gone.version()));
        }
        String fault = mirror.unreadable().get(name);
        if (fault != null) {
            throw new InvalidInputException("name", unreadable(name, fault));
        }
        return service(name);
    }

    @Override
    public void checkSize(PlannedService service) {
        String unused = text(service);
    }

    @Override
    public Optional<StoredService> write(PlannedService service, Optional<StoredService> expected) {
        String name = service.spec().name();
        String text = text(service);
        boolean written = expected.isEmpty()
                ? Answers.toWrite(mirror.map().putIfAbsent(name, text)) == null
                : Answers.toWrite(mirror.map().replace(name, expected.get().version(), text));
        if (!written) {
            return Optional.empty();
        }
        // A conditional write does not tell its version. If yet another has followed, this one is reported as older.
        Versioned<String> now = Answers.toWrite(mirror.map().get(name));
        if (now != null && now.value().equals(text)) {
            mirror.accept(name, service, now.version());
            return Optional.of(StoredService.of(service, now.version()));
        }
        return Optional.of(StoredService.of(service, expected.map(StoredService::version).orElse(0L) + 1));
    }

    @Override
    public boolean remove(StoredService expected) {
        String name = expected.spec().name();
        boolean removed = Answers.toWrite(mirror.map().remove(name, expected.version()));
        if (removed) {
            mirror.acceptRemoval(name, expected.version());
        }
        return removed;
    }

    @Override
    public <T> T inTurn(Supplier<T> task) {
        return turns.take(mirror::readAgain, task);
    }

    @Override
    public boolean isStale() {
        return mirror.isStale();
    }

    @Override
    public void addListener(Consumer<String> listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(Consumer<String> listener) {
        listeners.remove(listener);
    }

    @Override
    public List<String> problems() {
        return mirror.unreadable().entrySet().stream().map(entry -> unreadable(entry.getKey(), entry.getValue()))
                .sorted().collect(toImmutableList());
    }

    private Versioned<String> read(String name) {
        if (isStale()) {
            throw Answers.lost();
        }
        try {
            return Answers.toRead(mirror.map().get(name));
        } catch (StoreUnavailableException e) {
            mirror.doubt();
            throw e;
        }
    }

    private static String text(PlannedService service) {
        String text = PlannedServiceJson.write(service).toString();
        if (!TextSerializer.fits(text)) {
            throw new InvalidInputException("policy", "a wall of " + service.wall().bricks().size() + " bricks is too"
                    + " large to store: the limit for a service is 1 MB, compressed. Use fewer replicas, virtual nodes"
                    + " or bricks, or a lower maxRules");
        }
        return text;
    }

    private static String unreadable(String name, String fault) {
        return "the stored service " + Words.quote(name) + " cannot be read, and is left untouched: " + fault;
    }

    private static StoredService stored(Versioned<PlannedService> value) {
        return StoredService.of(value.value(), value.version());
    }
}
