package org.onosproject.rulebricks.core.log;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.junit.Assert.assertEquals;

import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.Test;

/** The bounds and the matching of a node's buffer. */
public class InboxTest {
    private final Inbox inbox = new Inbox(3, 0);

    @Test
    public void aFullBufferDropsItsOldest() {
        receive(1, 2, 3, 4);
        assertEquals(List.of(2, 3, 4), buffered());
    }

    @Test
    public void oldEventsExpire() {
        receive(1, 2, 3);
        inbox.expire(Instant.ofEpochSecond(3));
        assertEquals(List.of(3), buffered());
    }

    @Test
    public void anEntryTakesOneOfIdenticalEventsInEitherOrder() {
        inbox.logged(event(1).digest(), 1);
        receive(1, 1, 1);
        inbox.logged(event(1).digest(), 2);
        assertEquals(List.of(1), buffered());
    }

    @Test
    public void anEventThatNeverCameDoesNotSwallowItsTwinAfterAFence() {
        inbox.logged(event(1).digest(), 1);
        inbox.fence(1);
        receive(1);
        assertEquals(List.of(1), buffered());
    }

    @Test
    public void withTooManyEntriesOwedNothingIsTakenUntilAFence() {
        IntStream.rangeClosed(1, 4).forEach(packet -> inbox.logged(event(packet).digest(), packet));
        inbox.fence(3);
        receive(4);
        inbox.fence(4);
        receive(5);
        assertEquals(List.of(5), buffered());
    }

    private void receive(int... packets) {
        for (int packet : packets) {
            inbox.receive(event(packet));
        }
    }

    private List<Integer> buffered() {
        return Streams.stream(inbox.events()).map(event -> Ints.fromByteArray(event.packet()))
                .collect(toImmutableList());
    }

    private static Event event(int packet) {
        return new Event("s1", 1, Ints.toByteArray(packet), Instant.ofEpochSecond(packet));
    }
}
