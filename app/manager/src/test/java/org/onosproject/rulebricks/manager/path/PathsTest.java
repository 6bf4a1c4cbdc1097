package org.onosproject.rulebricks.manager.path;

import org.junit.Test;
import org.onosproject.core.IdGenerator;
import org.onosproject.net.intent.Intent;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Onos;

import static org.mockito.Mockito.RETURNS_DEEP_STUBS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

/** Without a quorum, ONOS's first intent id never comes, and a loop that waited for it would stand still. */
public class PathsTest {
    @Test
    public void theFirstIntentIdIsDrawnBeforeTheLoopRuns() {
        IdGenerator ids = mock(IdGenerator.class);
        Intent.bindIdGenerator(ids);
        try {
            new Paths(mock(Onos.class, RETURNS_DEEP_STUBS), mock(Network.class));
            verify(ids).getNewId();
        } finally {
            Intent.unbindIdGenerator(ids);
        }
    }
}
