package org.onosproject.rulebricks.core.text;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.onosproject.rulebricks.core.Refusals.assertRefused;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.Test;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.policy.weighted.Services;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.wall.Walls;

/** The wall and the plan as a terminal shows them. */
public class WallTextTest {
    private static final String WALL = "0*r1 01*r2 10*r3 11100*r2 1*r1";

    @Test
    public void drawsSettledBricksAndHoles() {
        assertEquals(List.of(
                "clients   |0.0.0.0        |128.0.0.0",
                "serves    [----- r1 -----][- r3 -][r1]2[1]",
                "backup 1  . none .[- r2 -][- r1 -]none1...",
                "          1=r1 2=r2"), WallText.lines(manual(Set.of()), Optional.empty(), 42, false));
    }

    @Test
    public void showsWhoServedBeforeAFailureAndZooms() {
        assertEquals(List.of(
                "clients   |0.0.0.0",
                "was       [------------- r1 -------------]",
                "serves    ..... none .....[----- r2 -----]",
                "          Only 0.0.0.0/1 is shown, with",
                "          50.0% of the load."),
                WallText.lines(manual(Set.of("r1")), Optional.of(Walls.prefix("0")), 42, false));
    }

    @Test
    public void describesThePlan() {
        Plan plan = manual(Set.of("r3"));
        assertEquals("web at 203.0.113.10:80/tcp: manual, 3 replicas, 5 bricks, with r3 failed",
                PlanText.heading(plan));
        assertEquals(List.of(
                "Replica  Weight   Fair  Share  Share/fair",
                "r1            1  50.0%  96.9%        1.94",
                "r2            1  50.0%   3.1%        0.06",
                "r3            1   0.0%   0.0%           -  failed",
                "",
                "Rules:         2 of at most 512",
                "Moved:         25.0% of clients",
                "Flow-mods:     1 (1 removed)"), PlanText.lines(plan).subList(0, 8));
    }

    @Test
    public void staysWithinItsWidthAndHeightForAnyService() {
        for (String clients : Services.CLIENTS) {
            for (int replicas : new int[] {1, 5, 20, 150}) {
                ServiceSpec spec = Services.withMaxRules(Services.of(clients, Services.equal(replicas)), 4096);
                Plan plan = Plan.of(Planner.plan(spec), Set.of("r1"), Optional.empty());
                List<String> lines = WallText.lines(plan);
                assertTrue(lines.size() <= 12 && PlanText.lines(plan).size() <= 32);
                lines.forEach(line -> assertTrue(line, line.length() <= 80));
                lines.stream().filter(line -> line.matches("(was|serves|backup).*"))
                        .forEach(line -> assertEquals(line, 74, line.length()));
            }
        }
    }

    @Test
    public void colourChangesNoWidth() {
        String row = WallText.lines(manual(Set.of()), Optional.empty(), 42, true).get(1);
        assertTrue(row.contains("\033["));
        assertEquals("serves    [      r1      ][  r3  ][r1]2[1]", row.replaceAll("\033\\[[0-9;]*m", ""));
    }

    @Test
    public void zoomsToAddressesWithoutLoadButNotToAnotherFamily() {
        Plan plan = Plan.of(Planner.plan(Services.of(Services.LAB, 1, 1)), Set.of(), Optional.empty());
        assertEquals("clients   |10.0.0.0",
                WallText.lines(plan, Optional.of(Prefix.parse("10.0.0.0/8")), 80, false).get(0));
        assertRefused("zoom: ::/0 is not", () -> WallText.lines(plan, Optional.of(Prefix.parse("::/0")), 80, false));
    }

    @Test
    public void shortensNamesToWhatTellsThemApart() {
        assertEquals(Map.of("web-3-eu", "3", "web-12-eu", "12"), ShortNames.of(Set.of("web-3-eu", "web-12-eu")));
        assertEquals(Map.of("r1", "1", "r11", "11"), ShortNames.of(Set.of("r1", "r11")));
    }

    private static Plan manual(Set<String> failed) {
        ServiceSpec spec = Services.of("0.0.0.0/0", 1, 1, 1).toBuilder().policy(PolicySpec.of(PolicySpec.Type.MANUAL))
                .bricks(Walls.of(WALL).bricks()).build();
        return Plan.of(Planner.plan(spec), failed, Optional.empty());
    }
}
