package org.onosproject.rulebricks.core.plan;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.Test;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.policy.weighted.Services;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;
import org.onosproject.rulebricks.core.wall.Walls;

/** The warnings about clients with no replica or no backup. */
public class WallWarningsTest {
    private static final ServiceSpec UNICAST = Services.of(Services.UNICAST, 1, 1, 1);

    @Test
    public void aPlanNamesBothKindsOfPrefix() {
        ServiceSpec spec = UNICAST.toBuilder().policy(PolicySpec.of(PolicySpec.Type.MANUAL))
                .bricks(Walls.of("00*r1 0*r2 01*r2 10*r3").bricks()).build();
        assertEquals(List.of("clients in 192.0.0.0/3 have no replica; drop a brick there",
                "clients in 64.0.0.0/2, 128.0.0.0/2 have no backup; insert a brick there"),
                Plan.of(Planner.plan(spec), Set.of(), Optional.empty()).warnings());
    }

    @Test
    public void multicastSpaceNeedsNoBrick() {
        assertEquals(List.of(), WallWarnings.of(UNICAST, Walls.of("0*r1 10*r1 110*r1 *r2")));
    }

    @Test
    public void aDisabledReplicaIsNoBackup() {
        ServiceSpec spec = ServiceEdits.state(Services.of(Services.LAB, 1, 1), "r2", ReplicaState.DISABLED);
        assertEquals(List.of("clients in 198.18.0.0/15 have no backup; only one replica is active"),
                WallWarnings.of(spec, Walls.of("*r1 *r2")));
    }

    @Test
    public void tellsStrangersFromClients() {
        assertEquals(List.of("addresses beyond the service's clients have no replica: 0.0.0.0/1; "
                + "a brick on 0.0.0.0/0 at the bottom would serve them"),
                WallWarnings.of(Services.of(Services.LAB, 1, 1), Walls.of("1*r1 1*r2")));
    }

    @Test
    public void namesTheWidestOfTooMany() {
        Wall wall = Wall.of(List.of(Brick.of(Prefix.parse("2001:db8::1"), "r1")));
        String warning = WallWarnings.of(Services.of("2001:db8::/32", 1, 1), wall).get(0);
        assertTrue(warning, warning.endsWith("2001:db8:8000::/33 and 80 more have no replica; drop a brick there"));
    }

    @Test
    public void namesExactlyTheAddressesThatTheModelFinds() {
        ServiceSpec spec = Services.of("0.0.0.0/0", 1, 1, 1);
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            Wall wall = Walls.random(random, Walls.prefix(""), 4, 3, random.nextInt(8));
            List<String> warnings = WallWarnings.of(spec, wall);
            for (BigInteger address : Walls.probes(wall)) {
                int depth = Walls.orders(wall, Set.of(address)).get(0).size();
                assertEquals("seed " + seed, depth == 0, names(warnings, "no replica", address));
                assertEquals("seed " + seed, depth == 1, names(warnings, "no backup", address));
            }
        }
    }

    private static boolean names(List<String> warnings, String kind, BigInteger address) {
        return warnings.stream().filter(warning -> warning.contains(kind))
                .flatMap(warning -> Pattern.compile("[0-9.]+/[0-9]+").matcher(warning).results())
                .anyMatch(match -> Walls.holds(Prefix.parse(match.group()), address));
    }
}
