package org.onosproject.rulebricks.manager.store;

import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.onosproject.rulebricks.api.StoreUnavailableException;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.AsyncDistributedLock;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Version;
import org.onosproject.store.service.Versioned;

/**
 * Lets one node at a time claim addresses. Services lie under different keys, so two that conflict could otherwise be
 * created at once, each checked against a store that lacked the other.
 */
final class Turns {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final String KEY = "node";

    private final String self = UUID.randomUUID().toString();
    private final AsyncDistributedLock lock;
    private final AsyncConsistentMap<String, String> lastHolder;

    Turns(StorageService storage) {
        lock = storage.lockBuilder().withName("rulebricks-claims").build();
        lastHolder = TextSerializer.map(storage, "last-claim");
    }

    /** Runs a task in this node's turn. If another node has had one since the last, the catching up runs first. */
    synchronized <T> T take(Runnable catchUp, Supplier<T> task) {
        CompletableFuture<Optional<Version>> granted = lock.tryLock(PATIENCE);
        try {
            if (Answers.toRead(granted, PATIENCE.plus(Answers.READ_TIME)).isEmpty()) {
                throw new StoreUnavailableException("another node is claiming addresses; nothing was changed");
            }
            if (!self.equals(Versioned.valueOrNull(Answers.toRead(lastHolder.get(KEY))))) {
                catchUp.run();
                Answers.toRead(lastHolder.put(KEY, self));
            }
            return task.get();
        } finally {
            // Also if the lock is granted only after the wait for it has ended.
            Future<?> unused = granted.thenCompose(
                    held -> held.isPresent() ? lock.unlock() : CompletableFuture.completedFuture(null));
        }
    }
}
