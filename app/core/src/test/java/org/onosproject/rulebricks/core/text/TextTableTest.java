package org.onosproject.rulebricks.core.text;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import java.util.List;
import org.junit.Test;

/** Tables and the numbers in them. */
public class TextTableTest {
    @Test
    public void alignsNumbersToTheRightAndTheRestToTheLeft() {
        TextTable table = new TextTable("Replica", "Share", "Address")
                .row("r1", "7.5%", "10.0.0.1")
                .row("a-long-name", "100.0%", "10.0.0.100")
                .row("r3", "-", "");
        assertEquals(List.of(
                "Replica       Share  Address",
                "r1             7.5%  10.0.0.1",
                "a-long-name  100.0%  10.0.0.100",
                "r3                -"), table.lines());
    }

    @Test
    public void keepsControlCharactersFromTheTerminal() {
        assertEquals("Reason\na?[2J?b", new TextTable("Reason").row("a\033[2J\nb").toString());
    }

    @Test
    public void refusesARowOfTheWrongLength() {
        assertThrows(IllegalArgumentException.class, () -> new TextTable("a", "b").row(1));
    }

    @Test
    public void showsOnlyNothingAsZero() {
        assertEquals("0.0%", Numbers.percent(0));
        assertEquals("<0.001%", Numbers.percent(1e-9));
        assertEquals("0.098%", Numbers.percent(1.0 / 1024));
        assertEquals("37.5%", Numbers.percent(0.375));
    }

    @Test
    public void countsWithThePlural() {
        assertEquals("1 rule", Numbers.count(1, "rule"));
        assertEquals("1,024 rules", Numbers.count(1024, "rule"));
    }
}
