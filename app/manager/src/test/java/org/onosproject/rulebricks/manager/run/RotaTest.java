package org.onosproject.rulebricks.manager.run;

import static java.util.stream.Collectors.toSet;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.Test;

/** No service is passed over. */
public class RotaTest {
    private final Rota rota = new Rota();

    @Test
    public void aServiceUnderWayIsInEveryTurnAndTheOthersInOne() {
        Set<String> all = IntStream.range(0, 1000).mapToObj(index -> "s" + index).collect(toSet());
        Multiset<String> seen = HashMultiset.create();
        IntStream.range(0, 10).forEach(turn -> seen.addAll(rota.next(all, "s7"::equals)));
        assertEquals(10, seen.setCount("s7", 1));
        assertEquals(HashMultiset.create(all), seen);
    }

    @Test
    public void aDeletedServiceLeavesAtOnce() {
        rota.next(IntStream.range(0, 300).mapToObj(index -> "s" + index).collect(toSet()), name -> false);
        assertTrue(rota.next(Set.of("new"), name -> false).isEmpty());
    }
}
