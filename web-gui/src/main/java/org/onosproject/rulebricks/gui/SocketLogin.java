package org.onosproject.rulebricks.gui;

import java.lang.reflect.Field;
import org.onosproject.ui.UiConnection;

/**
 * Tells whether a socket of the ONOS GUI has logged in. Anyone can open such a socket, ONOS gives it handlers at once,
 * and sending to it checks nothing. The only sign of a login is a private field, which ONOS sets to the socket's token
 * once it has accepted that.
 */
final class SocketLogin {
    private SocketLogin() {}

    /**
     * Whether the socket has logged in, and has not closed since.
     *
     * @throws ReflectiveOperationException if this release of ONOS keeps the token elsewhere
     */
    static boolean done(UiConnection socket) throws ReflectiveOperationException {
        Field token = socket.getClass().getDeclaredField("sessionToken");
        token.setAccessible(true);
        return token.get(socket) != null;
    }
}
