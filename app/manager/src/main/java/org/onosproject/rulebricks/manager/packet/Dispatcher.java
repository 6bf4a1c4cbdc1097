package org.onosproject.rulebricks.manager.packet;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.rulebricks.manager.platform.Loop;

/**
 * Hands each packet to the first handler that wants it. Handlers have bounded lanes of their own onto the loop, so
 * that a flood of one kind cannot crowd out another, such as the answers to probes.
 */
public final class Dispatcher implements PacketProcessor {
    /** Before {@code proxyarp} and {@code fwd}. */
    public static final int PRIORITY = PacketProcessor.director(0);

    private final Loop loop;
    private final Map<PacketHandler, Executor> lanes = new LinkedHashMap<>();

    public Dispatcher(Loop loop) {
        this.loop = loop;
    }

    /** Adds handlers after the others, with the number of packets that may wait for them together, in order. */
    public Dispatcher add(int capacity, PacketHandler... handlers) {
        Executor lane = loop.lane(capacity);
        Stream.of(handlers).forEach(handler -> lanes.put(handler, lane));
        return this;
    }

    /** Whether a packet would go to that handler. */
    public boolean isFor(PacketHandler handler, Frame frame) {
        return lanes.keySet().stream().filter(each -> each.interest(frame) != PacketHandler.Interest.NONE)
                .findFirst().filter(handler::equals).isPresent();
    }

    @Override
    public void process(PacketContext context) {
        ByteBuffer raw = context.inPacket().unparsed().duplicate();
        byte[] bytes = new byte[raw.rewind().remaining()];
        raw.get(bytes);
        Frame frame = Frame.of(bytes);
        ConnectPoint from = context.inPacket().receivedFrom();
        for (Map.Entry<PacketHandler, Executor> lane : lanes.entrySet()) {
            PacketHandler.Interest interest = lane.getKey().interest(frame);
            if (interest == PacketHandler.Interest.OWN) {
                context.block();
            }
            if (interest != PacketHandler.Interest.NONE) {
                lane.getValue().execute(() -> lane.getKey().handle(frame, from));
                return;
            }
        }
    }
}
