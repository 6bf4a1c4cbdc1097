package org.onosproject.rulebricks.core.json;

import static org.onosproject.rulebricks.core.Words.quote;

import com.google.common.collect.ImmutableMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.Limits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;

/**
 * A traffic file: rows of {@code prefix,requests}, as people and spreadsheets save them. Rows for the same prefix add
 * up. In a file that has nothing but addresses, each row is one request.
 */
public final class TrafficCsv {
    /** Loose on purpose: a mistyped address in the first row must be refused, not taken for a title. */
    private static final Pattern ADDRESS_LIKE = Pattern.compile(
            "(?i)[0-9]+\\.\\w*\\.\\w*[./].*|[0-9]+\\.[0-9.]+ */.*"
                    + "|\\[?[0-9a-f:]*::[\\w:.\\]/ ]*|\\[?[0-9a-f]{3,4}(:\\w*){2,}[\\w.\\]/ ]*|(0:){5}.*");
    private static final Pattern PREFIX_HEADER =
            Pattern.compile("(?i)(prefix|client|address|ip|cidr|network|subnet|source)(e?s)?([ _-].*)?");
    private static final Pattern REQUESTS_HEADER =
            Pattern.compile("(?i)(request|count|hit|connection|packet|load)s?([ _-].*)?");
    /** A comment or a total. What a spreadsheet leaves of a broken formula is no comment. */
    private static final Pattern NO_DATA =
            Pattern.compile("(?i)#(?!N/A$|[A-Z/0]+[!?]$).*|(grand )?(total|sum):?");
    private static final Pattern IPV4_MAPPED = Pattern.compile("(?i)::ffff:([0-9]+(\\.[0-9]+){3})");
    private static final double MOST_REQUESTS = 1e18;

    private final Map<Prefix, Double> requests = new LinkedHashMap<>();
    private Optional<IpAddress.Version> family;
    private char delimiter;
    private Optional<CsvRow> header = Optional.empty();
    /** A row with an address and a word: a title if a header follows, and otherwise data with a mistake. */
    private Optional<CsvRow> doubtful = Optional.empty();
    private int prefixColumn = -1;
    private int requestsColumn = -1;
    private int width;

    private TrafficCsv(Optional<IpAddress.Version> family) {
        this.family = family;
    }

    /** The demand on a service. Prefixes of the other address family are refused. */
    public static Demand read(byte[] file, ServiceSpec service) {
        return Demand.measured(new TrafficCsv(Optional.of(service.vip().version())).parse(file));
    }

    /** The requests from each prefix, in the order of the file. */
    public static Map<Prefix, Double> requests(byte[] file) {
        return new TrafficCsv(Optional.empty()).parse(file);
    }

    private Map<Prefix, Double> parse(byte[] file) {
        Iterator<String> lines = TextDecoder.decode(file, Limits.FILE_BYTES).lines().iterator();
        for (int line = 1; lines.hasNext(); line++) {
            String text = lines.next();
            delimiter = prefixColumn < 0 ? CsvRow.delimiterOf(text) : delimiter;
            CsvRow row = new CsvRow(line, text, delimiter);
            int first = row.find(cell -> !cell.isEmpty());
            if (first >= 0 && !NO_DATA.matcher(row.cell(first)).matches() && (prefixColumn >= 0 || startsData(row))) {
                add(row);
            }
        }
        refuseDoubtful();
        if (requests.values().stream().noneMatch(count -> count > 0)) {
            throw new InvalidInputException("file", "has no requests; it needs rows such as 198.18.0.0/16,120");
        }
        return ImmutableMap.copyOf(requests);
    }

    /** Tells the first row of data from a title or the header, and learns the columns from it. */
    private boolean startsData(CsvRow row) {
        prefixColumn = row.find(ADDRESS_LIKE.asMatchPredicate());
        if (prefixColumn >= 0 && delimiter == ' ' && row.size() > 2) {
            prefixColumn = prefixColumn == 0 ? 0 : -1;
        }
        if (prefixColumn < 0) {
            if (header.isPresent() && row.find(cell -> cell.matches("[0-9][0-9., ]*")) >= 0 && delimiter != ' ') {
                throw row.refusal("has no prefix such as 198.18.0.0/16");
            }
            if (row.find(PREFIX_HEADER.asMatchPredicate()) >= 0 && row.size() > 1) {
                header = Optional.of(row);
            }
            return false;
        }
        prefixColumn = column("prefix(es)?", PREFIX_HEADER, at -> ADDRESS_LIKE.matcher(row.cell(at)).matches())
                .orElse(prefixColumn);
        int beside = row.size() > prefixColumn + 1 ? prefixColumn + 1 : prefixColumn - 1;
        requestsColumn = column("requests?", REQUESTS_HEADER, at -> at != prefixColumn)
                .orElse(beside < 0 || row.cell(beside).isEmpty() ? -1 : beside);
        if (header.isEmpty() && requestsColumn >= 0 && Character.isLetter(row.cell(requestsColumn).charAt(0))) {
            doubtful = doubtful.or(() -> Optional.of(row));
            prefixColumn = -1;
            return false;
        }
        refuseDoubtful();
        width = Math.max(header.map(CsvRow::size).orElse(0), Math.max(prefixColumn, requestsColumn) + 1);
        return true;
    }

    /** The column that the header calls by its proper name, or else the first that has a like one. */
    private Optional<Integer> column(String proper, Pattern alike, IntPredicate suits) {
        return header.flatMap(names -> Stream.of(Pattern.compile(proper, Pattern.CASE_INSENSITIVE), alike)
                .flatMap(name -> IntStream.range(0, names.size())
                        .filter(at -> name.matcher(names.cell(at)).matches()).filter(suits).boxed())
                .findFirst());
    }

    private void refuseDoubtful() {
        if (header.isEmpty() && doubtful.isPresent()) {
            throw doubtful.get().refusal("has a word where the number of requests belongs; if it is a title, put the"
                    + " header prefix,requests beneath it");
        }
    }

    private void add(CsvRow row) {
        if (row.size() > width) {
            throw row.refusal("has " + row.size() + " cells where " + width + " are expected; write numbers without"
                    + " separators, and name any further columns in a header with prefix and requests");
        }
        Matcher mapped = IPV4_MAPPED.matcher(row.cell(prefixColumn));
        Prefix prefix = Input.of(row.place(), mapped.matches() ? mapped.group(1) : row.cell(prefixColumn)).prefix();
        family = family.or(() -> Optional.of(prefix.version()));
        if (prefix.version() != family.get()) {
            throw row.refusal(prefix + " is of another address family: the service's clients are "
                    + (family.get() == IpAddress.Version.INET ? "IPv4" : "IPv6"));
        }
        requests.merge(prefix, requestsColumn < 0 && prefix.isHost() ? 1 : count(row), Double::sum);
        if (requests.size() > Limits.TRAFFIC_PREFIXES) {
            throw row.refusal("more than the limit of " + Limits.TRAFFIC_PREFIXES + " prefixes; use shorter ones");
        }
    }

    private double count(CsvRow row) {
        String cell = requestsColumn < 0 ? "" : row.cell(requestsColumn);
        if (cell.isEmpty()) {
            throw row.refusal("the number of requests is missing");
        }
        double count = CsvNumber.read(row, cell, delimiter);
        if (count < 0 || count > MOST_REQUESTS) {
            throw row.refusal("requests must not be " + (count < 0 ? "negative" : "above 1e18") + ": " + quote(cell));
        }
        return count;
    }
}
