package org.onosproject.rulebricks.openflow;

import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFPortStatus;

/** Hears only of new connections, unless more is overridden. */
interface SwitchListener extends OpenFlowSwitchListener {

    @Override
    default void switchRemoved(Dpid dpid) {
    }

    @Override
    default void switchChanged(Dpid dpid) {
    }

    @Override
    default void portChanged(Dpid dpid, OFPortStatus status) {
    }

    @Override
    default void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
    }
}
