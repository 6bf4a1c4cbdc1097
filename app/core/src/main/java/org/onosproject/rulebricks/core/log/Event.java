package org.onosproject.rulebricks.core.log;

import com.google.common.hash.Hashing;
import java.time.Instant;

/**
 * A packet that a switch sent to every node. OpenFlow gives it no number, so nodes know it by its content, and tell
 * identical ones apart only by counting them.
 */
public final class Event {
    private final String device;
    private final long port;
    private final byte[] packet;
    private final Instant received;
    private final long digest;

    /** The bytes must not change afterwards. */
    public Event(String device, long port, byte[] packet, Instant received) {
        this.device = device;
        this.port = port;
        this.packet = packet;
        this.received = received;
        this.digest = Hashing.sipHash24().hashBytes(packet).asLong() + port;
    }

    public String device() {
        return device;
    }

    public long port() {
        return port;
    }

    public byte[] packet() {
        return packet;
    }

    public Instant received() {
        return received;
    }

    long digest() {
        return digest;
    }
}
