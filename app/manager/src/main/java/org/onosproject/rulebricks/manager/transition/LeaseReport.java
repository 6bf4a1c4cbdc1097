package org.onosproject.rulebricks.manager.transition;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableMap;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.transition.Silence;

/** What the master of one ingress switch tells a service's owner about the service's leases there. */
@AutoValue
abstract class LeaseReport {
    static final LeaseReport NONE = of(Map.of(), Instant.EPOCH, Instant.EPOCH);

    static LeaseReport of(Map<Prefix, Instant> since, Instant until, Instant leaked) {
        return new AutoValue_LeaseReport(ImmutableMap.copyOf(since), until, leaked);
    }

    static LeaseReport read(JsonNode json) {
        Map<Prefix, Instant> since = new HashMap<>();
        json.required("since").fields().forEachRemaining(
                lease -> since.put(Prefix.parse(lease.getKey()), Instant.parse(lease.getValue().asText())));
        return of(since, Instant.parse(json.required("until").asText()),
                Instant.parse(json.required("leaked").asText()));
    }

    /** Since when the lease on each prefix has stood without a break. */
    abstract ImmutableMap<Prefix, Instant> since();

    abstract Instant until();

    /** When a packet last left the controller for an old replica without a pin. No counter shows such a packet. */
    abstract Instant leaked();

    final JsonNode write() {
        ObjectNode json = JsonNodeFactory.instance.objectNode()
                .put("until", until().toString()).put("leaked", leaked().toString());
        ObjectNode leases = json.putObject("since");
        since().forEach((prefix, start) -> leases.put(prefix.toString(), start.toString()));
        return json;
    }

    /** The better of two proofs that no unpinned connection used a held rule: its lease, or its counters. */
    final Optional<Silence> silence(Rule rule, Optional<Silence> counted, Instant now) {
        Optional<Silence> leased = Optional.ofNullable(rule.leased() ? since().get(rule.clients()) : null)
                .map(start -> Silence.of(start, until()));
        return Stream.concat(leased.stream(), counted.stream())
                .filter(silence -> silence.isFresh(now))
                .map(silence -> silence.and(Silence.of(leaked(), silence.until())))
                .max(Comparator.comparing(Silence::length));
    }
}
