package org.onosproject.rulebricks.manager.rest;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.onosproject.rulebricks.core.Words.quote;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.ws.rs.core.HttpHeaders;
import org.onosproject.rulebricks.api.BrickService;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.api.VersionConflictException;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.Input;

/** Reads the parts of a request that several routes have. */
final class Requests {
    private static final Pattern VERSION = Pattern.compile("(?:W/)?\"?([0-9]{1,18})\"?");

    private Requests() {
    }

    /** A query's flag. Without a value, as in {@code ?dryRun}, it is set. */
    static boolean flag(String name, String value) {
        return value != null && (value.isEmpty() || Input.of(name, value).flag());
    }

    /** The conditions of a write to one service. */
    static WriteOptions options(HttpHeaders headers, String dryRun, BrickService bricks, String name) {
        WriteOptions options = WriteOptions.DEFAULT.withDryRun(flag("dryRun", dryRun));
        String ifNoneMatch = headers.getHeaderString(HttpHeaders.IF_NONE_MATCH);
        if (ifNoneMatch != null) {
            if (!ifNoneMatch.equals("*")) {
                throw new InvalidInputException(HttpHeaders.IF_NONE_MATCH, "on a write it can only be *");
            }
            options = options.onlyIfAbsent();
        }
        String ifMatch = headers.getHeaderString(HttpHeaders.IF_MATCH);
        return ifMatch == null ? options : options.withVersion(version(ifMatch, bricks, name));
    }

    /** The version that If-Match asks for. The store has the last word on it, since this node's view may lag. */
    private static long version(String ifMatch, BrickService bricks, String name) {
        Optional<Long> current = bricks.service(name).map(StoredService::version);
        if (ifMatch.equals("*")) {
            return current.orElseThrow(() -> new VersionConflictException("there is no service " + quote(name)));
        }
        List<Long> versions = Splitter.on(',').trimResults().splitToList(ifMatch).stream()
                .map(VERSION::matcher)
                .filter(Matcher::matches)
                .map(tag -> Long.valueOf(tag.group(1)))
                .collect(toImmutableList());
        if (versions.isEmpty()) {
            throw new VersionConflictException(quote(ifMatch) + " is not an ETag of any service");
        }
        return current.filter(versions::contains).orElse(versions.get(0));
    }
}
