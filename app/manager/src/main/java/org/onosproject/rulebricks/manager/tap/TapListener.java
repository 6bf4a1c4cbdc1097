package org.onosproject.rulebricks.manager.tap;

import java.util.function.Consumer;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowId;

/** The manager's side of the taps. It is called on the connections' threads, so it must not block. */
public interface TapListener {
    /** The app whose rules the taps watch over. */
    ApplicationId appId();

    /** Names the one that is told, now and at each change, whether any service needs taps. It may block. */
    void onDemand(Consumer<Boolean> wanted);

    /** A switch has refused a rule, in these words. This needs no tap, and comes before the refusal's own answer. */
    void refused(FlowId rule, String cause);

    /** Comes before anything else of that tap. */
    void attached(Tap tap);

    void detached(Tap tap);

    void cannotAttach(DeviceId device, String reason);

    void roleChanged(Tap tap);

    /** Whether a rule of the app's at this place belongs to one service, and so is changed by table updates. */
    boolean isOfService(int table, int priority);

    /** The switch's tables may differ from what this node believes, and are to be claimed again. */
    void tablesInDoubt(Tap tap);

    /** Offers a packet-in, also on a standby node. One that is claimed does not reach ONOS. */
    boolean claim(Tap tap, PortNumber port, byte[] packet);

    /** A switch has dropped one of the app's rules after its idle time. */
    void idledOut(FlowId rule);

    /** The switch has committed a bundle with this marker, for any node. */
    void marked(Tap tap, long marker);
}
