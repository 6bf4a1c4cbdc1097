package org.onosproject.rulebricks.manager.probe;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Longs;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.onlab.packet.Data;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.packet.Courier;
import org.onosproject.rulebricks.manager.packet.Frame;
import org.onosproject.rulebricks.manager.packet.Frames;
import org.onosproject.rulebricks.manager.packet.PacketHandler;

/**
 * Tells a silent replica from a switch that the controller cannot hear. It sends a frame through the switch's table
 * and back. Since the channel keeps order, any answer that the switch had received has come in before the frame does.
 * If the frame does not return, the channel is stalled or the table is wiped, and silence proves nothing.
 */
public final class Witness implements PacketHandler {
    private final Courier courier;
    private final Cache<Long, Runnable> waiting =
            CacheBuilder.newBuilder().expireAfterWrite(1, TimeUnit.MINUTES).build();
    /** Every node may see the frame, so each starts its numbers somewhere else. */
    private long next = ThreadLocalRandom.current().nextLong();

    Witness(Courier courier) {
        this.courier = courier;
    }

    /** Runs a task if and when the way through the switch is shown to work. */
    void confirm(DeviceId device, Runnable then) {
        waiting.put(++next, then);
        courier.send(Frames.ethernet((short) Addresses.WITNESS, new Data(Longs.toByteArray(next)), Addresses.MAC),
                new ConnectPoint(device, PortNumber.TABLE));
    }

    @Override
    public Interest interest(Frame frame) {
        return Interest.ownIf(frame.etherType() == Addresses.WITNESS && frame.sourceMac().equals(Addresses.MAC)
                && frame.buffer().remaining() >= Frame.HEADER + Long.BYTES);
    }

    @Override
    public void handle(Frame frame, ConnectPoint from) {
        Optional.ofNullable(waiting.asMap().remove(frame.buffer().getLong(Frame.HEADER))).ifPresent(Runnable::run);
    }
}
