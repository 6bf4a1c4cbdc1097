package org.onosproject.rulebricks.core.log;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.time.Instant;
import java.util.Iterator;

/**
 * The events of one switch that this node has received and the log does not hold yet.
 *
 * <p>An event and its entry arrive in either order. An entry that comes first is owed its event, until a fence shows
 * that the event will never come. A node that has missed entries cannot tell new events from logged ones, so it takes
 * none until a fence.
 */
final class Inbox {
    private final int capacity;
    private final LinkedListMultimap<Long, Event> buffer = LinkedListMultimap.create();
    /** The batch of each entry that is owed its event. */
    private final ListMultimap<Long, Long> owed = LinkedListMultimap.create();
    /** The last batch whose entries are not accounted for, or 0. */
    private long blindThrough;

    Inbox(int capacity, long blindThrough) {
        this.capacity = capacity;
        this.blindThrough = blindThrough;
    }

    void receive(Event event) {
        if (owed.containsKey(event.digest())) {
            owed.get(event.digest()).remove(0);
        } else if (!isBlind()) {
            if (buffer.size() == capacity) {
                buffer.values().remove(0);
            }
            buffer.put(event.digest(), event);
        }
    }

    void logged(long digest, long sequence) {
        if (buffer.containsKey(digest)) {
            buffer.get(digest).remove(0);
        } else if (owed.size() < capacity) {
            owed.put(digest, sequence);
        } else {
            blindThrough = sequence;
        }
    }

    /** Batches up to this one were trimmed unseen, and any buffered event may have been in them. */
    void missed(long sequence) {
        buffer.clear();
        blindThrough = sequence;
    }

    /** Every event of the batches up to this one has arrived, or never will. */
    void fence(long sequence) {
        owed.values().removeIf(batch -> batch <= sequence);
        if (blindThrough <= sequence) {
            blindThrough = 0;
        }
    }

    void expire(Instant receivedBefore) {
        while (!buffer.isEmpty() && buffer.values().get(0).received().isBefore(receivedBefore)) {
            buffer.values().remove(0);
        }
    }

    boolean isBlind() {
        return blindThrough > 0;
    }

    boolean needsFence() {
        return isBlind() || !owed.isEmpty();
    }

    int size() {
        return buffer.size();
    }

    /** Oldest first. */
    Iterator<Event> events() {
        return buffer.values().iterator();
    }
}
