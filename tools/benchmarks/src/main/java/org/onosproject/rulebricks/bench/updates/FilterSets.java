package org.onosproject.rulebricks.bench.updates;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toList;

import com.google.common.io.MoreFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onosproject.rulebricks.bench.InputFiles;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.algebra.Entry;
import org.onosproject.rulebricks.core.algebra.Match;
import org.onosproject.rulebricks.core.algebra.Span;
import org.onosproject.rulebricks.core.net.Prefix;

/** Reads the filter sets of ClassBench. A filter's action is its line number. The TCP flags are no field of ours. */
final class FilterSets {
    private static final Pattern PORTS = Pattern.compile("([0-9]{1,6}):([0-9]{1,6})");
    private static final Pattern PROTOCOL = Pattern.compile("0x(\\p{XDigit}{2})/0x(00|[Ff]{2})");
    private static final Pattern FLAGS = Pattern.compile("0x\\p{XDigit}{4}/0x\\p{XDigit}{4}");

    private FilterSets() {
    }

    static String name(Path file) {
        return MoreFiles.getNameWithoutExtension(file);
    }

    static List<Entry<Integer>> read(Path file) {
        return parse(file.toString(), new String(InputFiles.read(file), ISO_8859_1).lines().collect(toList()));
    }

    static List<Entry<Integer>> parse(String file, List<String> lines) {
        List<Entry<Integer>> filters = new ArrayList<>();
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1).strip();
            try {
                if (!line.isEmpty()) {
                    filters.add(Entry.of(filter(line), number));
                }
            } catch (IllegalArgumentException e) {
                throw new InvalidInputException(file + ", line " + number, Words.printable(e.getMessage()));
            }
        }
        if (filters.isEmpty()) {
            throw new InvalidInputException(file, "has no filters");
        }
        return filters;
    }

    /** The filters as a switch takes them, with each range of ports cut into blocks that a mask can match. */
    static List<Entry<Integer>> masked(List<Entry<Integer>> filters) {
        List<Entry<Integer>> entries = new ArrayList<>();
        for (Entry<Integer> filter : filters) {
            for (Span from : filter.match().sourcePorts().blocks()) {
                for (Span to : filter.match().destinationPorts().blocks()) {
                    entries.add(
                            Entry.of(filter.match().withSourcePorts(from).withDestinationPorts(to), filter.action()));
                }
            }
        }
        return entries;
    }

    private static Match filter(String line) {
        checkArgument(line.startsWith("@"), "a filter starts with @");
        String[] fields = line.substring(1).replace(" : ", ":").split("\\s+", -1);
        checkArgument(fields.length == 5 || fields.length == 6,
                "has %s fields, not source, destination, two port ranges, protocol and perhaps flags", fields.length);
        if (fields.length == 6) {
            field(FLAGS, fields[5], "flags such as 0x1000/0x1000");
        }
        Matcher protocol = field(PROTOCOL, fields[4], "a protocol such as 0x06/0xFF, or 0x00/0x00 for any");
        int number = Integer.parseInt(protocol.group(1), 16);
        return Match.of(ipv4(fields[0]), ipv4(fields[1]),
                protocol.group(2).equals("00") ? Span.ALL_PROTOCOLS : Span.of(number, number),
                ports(fields[2]), ports(fields[3]));
    }

    private static Prefix ipv4(String text) {
        Prefix prefix = Prefix.parse(text);
        checkArgument(prefix.width() == Integer.SIZE, "%s is not an IPv4 prefix", prefix);
        return prefix;
    }

    private static Span ports(String text) {
        Matcher ports = field(PORTS, text, "a range of ports such as 1024 : 65535");
        return Span.of(Integer.parseInt(ports.group(1)), Integer.parseInt(ports.group(2)));
    }

    private static Matcher field(Pattern pattern, String text, String expected) {
        Matcher matcher = pattern.matcher(text);
        checkArgument(matcher.matches(), "%s is not %s", Words.quote(text), expected);
        return matcher;
    }
}
