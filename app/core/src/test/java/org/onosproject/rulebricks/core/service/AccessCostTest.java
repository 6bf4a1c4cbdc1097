package org.onosproject.rulebricks.core.service;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.onosproject.rulebricks.core.service.AccessEntry.Action.ALLOW;
import static org.onosproject.rulebricks.core.service.AccessEntry.Action.DENY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.net.Prefix;

/** The limits on what an access list may cost a switch. */
public class AccessCostTest {
    private static final Prefix ALL = Prefix.parse("0.0.0.0/0");

    @Test
    public void portsThatAreAllowedAboveADenyEntryCopyTheTable() {
        List<AccessEntry> access = List.of(AccessEntry.of(ALLOW, ALL, 1024, 65_535), AccessEntry.of(DENY, ALL));
        assertEquals(access, service(access, 5461).access());
        assertEquals("access[0].sourcePorts: allowing these clients by port takes 6 copies of a table of up to 5462 "
                + "rules, and the limit is 32768 in all; deny the other ports instead, or lower maxRules",
                assertThrows(InvalidInputException.class, () -> service(access, 5462)).getMessage());
        assertEquals(1, service(access.subList(0, 1), Limits.RULES).access().size());
    }

    @Test
    public void disjointClientsShareTheirCopies() {
        List<AccessEntry> access = new ArrayList<>();
        for (int host = 0; host < 1000; host++) {
            access.add(AccessEntry.of(ALLOW, Prefix.of(IpAddress.valueOf(host)), 1024, 65_535));
        }
        access.add(AccessEntry.of(DENY, ALL));
        assertEquals(access, service(access, 512).access());
    }

    @Test
    public void tooManyBlocksOfPortsAreRefused() {
        AccessEntry thirtyBlocks = AccessEntry.of(DENY, ALL, 1, 65_534);
        assertEquals(273, service(Collections.nCopies(273, thirtyBlocks), 512).access().size());
        assertEquals("access", assertThrows(InvalidInputException.class,
                () -> service(Collections.nCopies(274, thirtyBlocks), 512)).place());
    }

    private static ServiceSpec service(List<AccessEntry> access, int maxRules) {
        return ServiceSpec.builder().name("web").vip(IpAddress.valueOf("203.0.113.10")).port(80).maxRules(maxRules)
                .replicas(List.of(ReplicaSpec.of("r1", IpAddress.valueOf("10.0.0.11"), 80))).access(access).build();
    }
}
