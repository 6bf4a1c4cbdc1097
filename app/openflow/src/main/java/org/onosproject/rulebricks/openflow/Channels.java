package org.onosproject.rulebricks.openflow;

import io.netty.channel.Channel;
import java.lang.reflect.Field;
import java.util.Arrays;
import org.onosproject.openflow.controller.OpenFlowSession;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.driver.AbstractOpenFlowSwitch;

/**
 * Finds the Netty channel of a switch. ONOS has no way to ask for it, so this reads two private fields. It is the only
 * reflection in the app.
 */
final class Channels {
    /** ONOS's own handler, the last in a channel's pipeline. */
    static final String ONOS_HANDLER = "handler";
    private static final String FIELD = "channel";

    private Channels() {
    }

    /** Checks what can be checked before any switch has connected. */
    static void check() throws ReflectiveOperationException {
        field(AbstractOpenFlowSwitch.class, OpenFlowSession.class);
    }

    static Channel of(OpenFlowSwitch sw) throws ReflectiveOperationException {
        if (!(sw instanceof AbstractOpenFlowSwitch)) {
            throw new NoSuchFieldException("the driver " + sw.getClass().getName() + " keeps its channel elsewhere");
        }
        Object session = field(AbstractOpenFlowSwitch.class, OpenFlowSession.class).get(sw);
        Channel channel = (Channel) field(session.getClass(), Channel.class).get(session);
        if (channel.isActive() && channel.pipeline().get(ONOS_HANDLER) == null) {
            throw new NoSuchFieldException("the channel has no handler named '" + ONOS_HANDLER + "'");
        }
        return channel;
    }

    private static Field field(Class<?> owner, Class<?> type) throws NoSuchFieldException {
        return Arrays.stream(owner.getDeclaredFields())
                .filter(field -> field.getName().equals(FIELD) && type.isAssignableFrom(field.getType()))
                .filter(Field::trySetAccessible)
                .findAny()
                .orElseThrow(() -> new NoSuchFieldException(owner.getName() + " has no usable field '" + FIELD + "'"));
    }
}
