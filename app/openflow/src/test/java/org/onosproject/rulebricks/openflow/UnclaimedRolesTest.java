package org.onosproject.rulebricks.openflow;

import static org.junit.Assert.assertEquals;

import com.google.common.reflect.Reflection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.Before;
import org.junit.Test;
import org.onosproject.mastership.MastershipService;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.RoleState;

/** When ONOS is made to compare a connection's role with the store. */
public class UnclaimedRolesTest {
    private final UnclaimedRoles roles = new UnclaimedRoles();
    private final List<List<Object>> replies = new ArrayList<>();
    private RoleState role = RoleState.EQUAL;
    private BooleanSupplier elected = () -> true;

    @Before
    public void connect() {
        OpenFlowSwitch sw = Reflection.newProxy(OpenFlowSwitch.class, (self, method, arguments) -> {
            switch (method.getName()) {
                case "getRole":
                    return role;
                case "getId":
                    return 1L;
                case "hashCode":
                    return 1;
                case "equals":
                    return self == arguments[0];
                default:
                    return replies.add(List.of(arguments));
            }
        });
        roles.controller = Reflection.newProxy(OpenFlowController.class, (self, method, arguments) -> List.of(sw));
        roles.mastership =
                Reflection.newProxy(MastershipService.class, (self, method, arguments) -> elected.getAsBoolean());
    }

    @Test
    public void anElectedStandbyIsRemindedUntilItIsTheMaster() {
        look(3);
        assertEquals(List.of(List.of(RoleState.EQUAL, RoleState.EQUAL)), replies);
        look(3);
        role = RoleState.MASTER;
        look(9);
        assertEquals(2, replies.size());
    }

    @Test
    public void standbysAndQuickTakeoversAreLeftAlone() {
        look(2);
        elected = () -> false;
        look(9);
        elected = () -> true;
        look(2);
        assertEquals(List.of(), replies);
    }

    @Test
    public void whatWasSeenBeforeTheStoreWasLostDoesNotCount() {
        look(2);
        elected = () -> {
            throw new IllegalStateException("no store");
        };
        look(1);
        elected = () -> true;
        look(2);
        assertEquals(List.of(), replies);
    }

    private void look(int times) {
        for (int i = 0; i < times; i++) {
            roles.look();
        }
    }
}
