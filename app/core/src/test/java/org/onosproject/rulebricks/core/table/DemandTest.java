package org.onosproject.rulebricks.core.table;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.policy.weighted.Services;

/** Demands against a model that lists the load of each of 32 addresses. */
public class DemandTest {
    private static final int BITS = 5;

    @Test
    public void countsAreEvenWithinAPrefixAndAddUpWhereTheyOverlap() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            Map<Prefix, Double> requests = new HashMap<>();
            double[] loads = new double[1 << BITS];
            for (int left = 1 + random.nextInt(6); left > 0; left--) {
                int size = 1 << random.nextInt(BITS + 1);
                int first = random.nextInt(loads.length) & -size;
                double count = 1 + random.nextInt(9);
                requests.merge(prefix(first, size), count, Double::sum);
                for (int address = first; address < first + size; address++) {
                    loads[address] += count / size;
                }
            }
            Demand demand = Demand.measured(requests);
            for (int size = 1; size <= loads.length; size *= 2) {
                for (int first = 0; first < loads.length; first += size) {
                    double[] part = Arrays.copyOfRange(loads, first, first + size);
                    assertEquals(DoubleStream.of(part).sum() / DoubleStream.of(loads).sum(),
                            demand.share(prefix(first, size)), 1e-12);
                    assertTrue(!demand.isEvenIn(prefix(first, size)) || DoubleStream.of(part).distinct().count() == 1);
                }
            }
            assertEquals(demand, Demand.measured(demand.requests()));
        }
    }

    @Test
    public void clientPrefixesThatOverlapCountOnce() {
        Demand demand = Demand.even(Services.of("10.0.0.0/8 10.1.0.0/16 12.0.0.0/8", 1));
        assertEquals(0.5, demand.share(Prefix.parse("10.0.0.0/8")), 0);
        assertEquals(0, demand.share(Prefix.parse("11.0.0.0/8")), 0);
    }

    @Test
    public void countsThatMakeNoDemandAreRefused() {
        for (double count : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThrows(IllegalArgumentException.class, () -> Demand.measured(Map.of(prefix(0, 1), count)));
        }
    }

    private static Prefix prefix(int first, int size) {
        return Prefix.of(IpAddress.valueOf(first)).ancestor(Integer.numberOfLeadingZeros(size - 1));
    }
}
