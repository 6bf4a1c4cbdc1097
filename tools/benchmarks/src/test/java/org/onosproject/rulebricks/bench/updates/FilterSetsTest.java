package org.onosproject.rulebricks.bench.updates;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.Test;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.algebra.Entry;
import org.onosproject.rulebricks.core.algebra.Match;
import org.onosproject.rulebricks.core.algebra.Span;
import org.onosproject.rulebricks.core.net.Prefix;

/** The reader of filter sets. */
public class FilterSetsTest {
    private static final String LINE =
            "@192.0.2.0/24\t198.51.100.7/32\t1024 : 65535\t80 : 80\t0x06/0xFF\t0x0000/0x0200\t";

    @Test
    public void aFilterHasFiveFieldsAndItsLineNumber() {
        Match match = Match.of(Prefix.parse("192.0.2.0/24"), Prefix.parse("198.51.100.7"), Span.of(6, 6),
                Span.of(1024, 65_535), Span.of(80, 80));
        List<Entry<Integer>> filters = FilterSets.parse("f", List.of(LINE, "", LINE.replace("0x06/0xFF", "0x00/0x00")));
        assertEquals(List.of(Entry.of(match, 1), Entry.of(match.withProtocols(Span.ALL_PROTOCOLS), 3)), filters);
        assertEquals(12, FilterSets.masked(filters).size());
    }

    @Test
    public void aMalformedLineIsReportedWithItsNumberAndCause() {
        Map.of(LINE.substring(1), "starts with @",
                LINE.substring(0, 30), "has 2 fields",
                LINE.replace("/24", "/33"), "must be from 0 to 32",
                LINE.replace("192.0.2.0/24", "::/0"), "not an IPv4 prefix",
                LINE.replace("65535", "65536"), "not a range within 0 to 65535",
                LINE.replace("80 : 80", "80 : 79"), "not a range within 0 to 65535",
                LINE.replace("80 : 80", "http"), "not a range of ports",
                LINE.replace("0xFF", "0x0F"), "not a protocol",
                LINE.replace("0x0200", "syn"), "not flags").forEach((line, cause) -> {
                    InvalidInputException refusal = assertThrows(InvalidInputException.class,
                            () -> FilterSets.parse("fw.txt", List.of(LINE, "", line)));
                    assertEquals("fw.txt, line 3", refusal.place());
                    assertTrue(refusal.reason(), refusal.reason().contains(cause));
                });
    }
}
