package org.onosproject.rulebricks.manager.cluster;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.rulebricks.core.log.LogBatch;
import org.onosproject.rulebricks.core.log.LogEntry;
import org.onosproject.rulebricks.manager.packet.Frame;

/** The stored form of a batch. Each entry is a bare array, since there can be thousands a second. */
final class LogJson {
    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private LogJson() {
    }

    static String write(LogBatch<Release> batch) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.getFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeNumberField("format", FORMAT);
            json.writeNumberField("sequence", batch.sequence());
            json.writeArrayFieldStart("entries");
            for (LogEntry<Release> entry : batch.entries()) {
                json.writeStartArray();
                json.writeString(entry.device());
                json.writeNumber(entry.digest());
                if (entry.decision().isPresent()) {
                    Release release = entry.decision().get();
                    json.writeNumber(release.from().port().toLong());
                    json.writeBinary(release.frame().buffer().array());
                    json.writeString(release.replica());
                    json.writeBoolean(release.pins());
                    json.writeNumber(release.decided().toEpochMilli());
                }
                json.writeEndArray();
            }
            json.writeEndArray();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Entries of another format are passed over, so that the log goes on while nodes are upgraded one by one. */
    static LogBatch<Release> read(String text) {
        try {
            JsonNode json = JSON.readTree(text);
            List<LogEntry<Release>> entries = new ArrayList<>();
            Map<String, DeviceId> devices = new HashMap<>();
            for (JsonNode entry : json.path("format").asInt() == FORMAT ? json.path("entries") : List.<JsonNode>of()) {
                String device = entry.get(0).asText();
                Optional<Release> release = entry.size() == 2 ? Optional.empty()
                        : Optional.of(release(devices.computeIfAbsent(device, DeviceId::deviceId), entry));
                entries.add(LogEntry.of(device, entry.get(1).asLong(), release));
            }
            return LogBatch.of(json.required("sequence").asLong(), entries);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Release release(DeviceId device, JsonNode entry) throws IOException {
        return Release.of(new ConnectPoint(device, PortNumber.portNumber(entry.get(2).asLong())),
                Frame.of(entry.get(3).binaryValue()), entry.get(4).asText(), entry.get(5).asBoolean(),
                Instant.ofEpochMilli(entry.get(6).asLong()));
    }
}
