package org.onosproject.rulebricks.manager.packet;

import static org.awaitility.Awaitility.await;
import static org.junit.Assert.assertEquals;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.After;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.packet.DefaultInboundPacket;
import org.onosproject.net.packet.DefaultPacketContext;
import org.onosproject.rulebricks.manager.platform.Loop;

/** One bad packet, or a flood of one kind, never keeps the other packets from their handlers. */
public class DispatcherTest {
    private static final Frame QUESTION = Resolution.ask(IpAddress.valueOf("10.0.0.11"));
    private static final Frame DISCOVERY = Resolution.ask(IpAddress.valueOf("2001:db8::11"));

    private final Loop loop = new Loop();
    private final List<Integer> handled = new CopyOnWriteArrayList<>();
    private final Dispatcher dispatcher = new Dispatcher(loop)
            .add(100, handlerOf(QUESTION)).add(100, handlerOf(DISCOVERY));

    @After
    public void stopLoop() {
        loop.stop();
    }

    @Test
    public void aPacketOnWhichItsHandlerThrowsStopsNoOther() {
        for (int length = 0; length < Frame.HEADER + 28; length++) {
            receive(QUESTION.buffer().limit(length));
        }
        receive(QUESTION.buffer());
        await().until(() -> handled.equals(List.of(QUESTION.etherType())));
    }

    @Test
    public void aFloodOfOneKindLeavesRoomForTheOthers() {
        Semaphore busy = new Semaphore(0);
        loop.execute(busy::acquireUninterruptibly);
        for (int i = 0; i < 1000; i++) {
            receive(QUESTION.buffer());
        }
        receive(DISCOVERY.buffer());
        busy.release();
        await().until(() -> handled.contains(DISCOVERY.etherType()));
        assertEquals(100, Collections.frequency(handled, QUESTION.etherType()));
    }

    /** Takes every frame of the sample's type, and throws on one that is cut short. */
    private PacketHandler handlerOf(Frame sample) {
        return new PacketHandler() {
            @Override
            public Interest interest(Frame frame) {
                return frame.etherType() == sample.etherType() ? Interest.SHARED : Interest.NONE;
            }

            @Override
            public void handle(Frame frame, ConnectPoint from) {
                Resolution.in(frame).orElseThrow();
                handled.add(frame.etherType());
            }
        };
    }

    private void receive(ByteBuffer bytes) {
        ConnectPoint port = ConnectPoint.deviceConnectPoint("of:0000000000000001/1");
        dispatcher.process(new DefaultPacketContext(0, new DefaultInboundPacket(port, null, bytes), null, false) {
            @Override
            public void send() {
                throw new AssertionError("the dispatcher sends nothing");
            }
        });
    }
}
