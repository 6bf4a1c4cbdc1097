package org.onosproject.rulebricks.api;

import org.onosproject.event.EventListener;

/** Hears of what happens to services. It is called on ONOS's event thread, and so must not block. */
public interface BrickListener extends EventListener<BrickEvent> {
}
