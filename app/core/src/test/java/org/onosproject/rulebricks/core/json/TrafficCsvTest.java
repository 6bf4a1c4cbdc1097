package org.onosproject.rulebricks.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.Test;
import org.onosproject.rulebricks.core.Refusals;
import org.onosproject.rulebricks.core.net.Prefix;

/** Traffic files as people and spreadsheets save them. */
public class TrafficCsvTest {
    private static final Map<Prefix, Double> CLEAN =
            Map.of(Prefix.parse("198.18.0.0/16"), 1200.0, Prefix.parse("198.19.0.7/32"), 5.0);

    @Test
    public void readsEveryEncodingAndLineEnd() {
        Samples.savedEveryWay(Samples.TRAFFIC).forEach(file -> assertEquals(CLEAN, TrafficCsv.requests(file)));
        byte[] legacy = ("Z\u00fcrich\n" + Samples.TRAFFIC).getBytes(StandardCharsets.ISO_8859_1);
        assertEquals(CLEAN, TrafficCsv.requests(legacy));
    }

    @Test
    public void readsEveryLayout() {
        for (String file : List.of(
                "prefix;requests\n198.18.0.0/16;1200\n198.19.0.7;5",
                "prefix\trequests\n198.18.0.0/16\t1200\n198.19.0.7\t5",
                "198.18.0.0/16   1200\n 198.19.0.7 5",
                "   1200 198.18.0.0/16\n      5 198.19.0.7",
                "198.18.0.0/16,1200\n198.19.0.7,5",
                "sep=;\nTraffic of 01.02.2024 at 10:30:00\n\n Prefix ; REQUESTS \n;\n198.18.0.0/16;1200;\n198.19.0.7;5",
                "Clients by prefix, 2024\nprefix,requests\n198.18.0.0/16,1200\n\n# later\n198.19.0.7,5\nTotal,1205",
                "\"prefix\",\"requests\"\n\"198.18.0.0/16\", \"1,200\"\n\"::ffff:198.19.0.7\",\"5.0\"",
                "requests,note,prefix\n1.2e3,\"a, b\",198.18.0.0/16\n5,,198.19.0.7",
                ",prefix,bytes,requests\n0,198.18.0.0/16,9,1200\n1,198.19.0.7,9,5",
                "198.18.0.0/16;1 000\n198.19.0.7;4,5\n198.18.0.0/16;200\n198.19.0.7;0,5")) {
            assertEquals(file, CLEAN, read(file));
        }
    }

    @Test
    public void theHeaderDecidesAmongColumnsThatLookAlike() {
        for (String file : List.of(
                "prefix,packets,requests\n198.18.0.0/16,9,1200\n198.19.0.7,9,5",
                "vip,client,hits\n203.0.113.10,198.18.0.0/16,1200\n203.0.113.10,198.19.0.7,5",
                "ip of server;Prefix;Requests\n10.0.0.11;198.18.0.0/16;1200\n10.0.0.11;198.19.0.7;5")) {
            assertEquals(file, CLEAN, read(file));
        }
    }

    @Test
    public void aTitleMayNameAnAddressIfAHeaderFollows() {
        for (String title : List.of("Service 203.0.113.10", "VIP,203.0.113.10", "203.0.113.10 traffic of May")) {
            assertEquals(title, CLEAN, read(title + "\n" + Samples.TRAFFIC));
        }
        refused("line 1: has a word where the number", "10.0.0.0/8,many\n198.19.0.0/16,1");
        refused("line 1: has a word where the number", "10.0.0.0/8,many");
    }

    @Test
    public void aBrokenFormulaIsNoComment() {
        refused("line 4: '#N/A' is not a prefix", Samples.TRAFFIC + "#N/A,500");
        refused("line 2: must be a number", "7,10.0.0.0/8\n#DIV/0!,198.19.0.0/16");
    }

    @Test
    public void countsEachBareAddressOnce() {
        assertEquals(Map.of(Prefix.parse("2001:db8::1"), 2.0, Prefix.parse("2001:db8::2"), 1.0),
                read("2001:0DB8:0:0:0:0:0:1\n2001:db8::2\n2001:db8::1\n"));
    }

    @Test
    public void readsGroupedNumbersThatCanMeanOnlyOneThing() {
        Map.of("1.234.567", 1234567.0, "1,234.5", 1234.5, "1.234,5", 1234.5, "1'234", 1234.0, "0,125", 0.125)
                .forEach((cell, value) -> assertEquals(cell,
                        Map.of(Prefix.parse("10.0.0.0/8"), value), read("10.0.0.0/8;" + cell)));
    }

    @Test
    public void namesTheLineAndCauseOfAMistake() {
        refused("line 1: '198.18.0.300/24' is not a prefix", "198.18.0.300/24,1\n198.19.0.0/16,1");
        refused("line 1: '198.18.0/24' is not a prefix", "198.18.0/24,1\n198.19.0.0/16,1");
        refused("line 2: has no prefix", "prefix,requests\noffice,7\n198.19.0.0/16,1");
        refused("line 4: '198.18.0.1/16' has host bits set", Samples.TRAFFIC + "198.18.0.1/16,1");
        refused("line 4: requests must not be negative", Samples.TRAFFIC + "10.0.0.0/8,-1");
        refused("line 4: must be a number", Samples.TRAFFIC + "10.0.0.0/8,many");
        refused("line 4: the number of requests is missing", Samples.TRAFFIC + "10.0.0.0/8");
        refused("line 2: the number of requests is missing", "prefix\n10.0.0.0/8");
        refused("line 4: has 3 cells where 2 are expected", Samples.TRAFFIC + "10.0.0.0/8,1,200");
        refused("line 4: 2001:db8::/32 is of another address family", Samples.TRAFFIC + "2001:db8::/32,1");
        refused("line 1: '1.200' could be thousands or a fraction", "10.0.0.0/8;1.200");
        refused("line 1: is longer than the limit", "x".repeat(5000));
        refused("file: has no requests", "prefix,requests\n10.0.0.0/8,0");
    }

    @Test
    public void refusesTheOtherFamilyThanTheServices() {
        Refusals.assertRefused("line 1: 2001:db8::/32 is of another address family",
                () -> TrafficCsv.read("2001:db8::/32,1".getBytes(UTF_8), Samples.service(Samples.WEB)));
    }

    private static Map<Prefix, Double> read(String file) {
        return TrafficCsv.requests(file.getBytes(UTF_8));
    }

    private static void refused(String start, String file) {
        Refusals.assertRefused(start, () -> read(file));
    }
}
