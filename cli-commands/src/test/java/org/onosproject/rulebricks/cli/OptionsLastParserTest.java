package org.onosproject.rulebricks.cli;

import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.Test;

/** Options after the arguments are moved before them, and no argument ever changes its place among the others. */
public class OptionsLastParserTest {
    @Test
    public void movesTrailingOptionsWithTheirValues() {
        Map.of("bricks-drain web r1 --wait", "bricks-drain --wait web r1",
                " bricks-drain -j web  r1 --timeout 5 --wait ", "bricks-drain --timeout 5 --wait -j web r1",
                "bricks-replica-add web r4 ::1 --weight=2", "bricks-replica-add --weight=2 web r4 ::1",
                "bricks-weight web r1 -1 --dry-run", "bricks-weight --dry-run web r1 -1")
                .forEach((typed, run) -> assertEquals(run, OptionsLastParser.optionsFirst(typed)));
    }

    @Test
    public void leavesAloneWhatItCannotBeSureOf() {
        for (String line : List.of("bricks", "bricks -j", "bricks-weight web r1 -1", "bricks-drain web --wait r1",
                "bricks-drain web r1 --timeout", "bricks-apply 'my file -j'", "bricks-show $name -j")) {
            assertEquals(line, OptionsLastParser.optionsFirst(line));
        }
    }
}
