package org.onosproject.rulebricks.core.log;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.Test;

/** The bounds on what a node keeps for a switch whose markers it does not hear. */
public class OutboxTest implements SwitchLink<Long> {
    private final Outbox<Long> outbox = new Outbox<>(1, () -> { });
    private final List<Long> sent = new ArrayList<>();

    @Test
    public void aStandbyKeepsOnlyTheLatest() {
        assertTrue(outbox.hasRoom());
        log(100);
        assertFalse(outbox.hasRoom());
        assertEquals(List.of(97L, 98L, 99L, 100L), sentAtTakeover(100));
    }

    @Test
    public void oldDecisionsExpire() {
        log(4);
        outbox.expire(Instant.ofEpochSecond(3));
        assertEquals(List.of(3L, 4L), sentAtTakeover(4));
    }

    private void log(long count) {
        LongStream.rangeClosed(1, count).forEach(each -> outbox.add(each, each, Instant.ofEpochSecond(each)));
    }

    private List<Long> sentAtTakeover(long head) {
        outbox.takeOver(this);
        outbox.catchUp().accept(head);
        return sent;
    }

    @Override
    public void readMarker(Consumer<OptionalLong> answer) {
        answer.accept(OptionalLong.of(0));
    }

    @Override
    public void commit(OptionalLong expected, long marker, List<Long> decisions, Consumer<Boolean> answer) {
        sent.addAll(decisions);
    }
}
