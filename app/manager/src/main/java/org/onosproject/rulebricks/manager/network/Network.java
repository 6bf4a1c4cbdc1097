package org.onosproject.rulebricks.manager.network;

import java.util.function.BooleanSupplier;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;

/** All that this node knows of the network and of the services in it. */
public final class Network {
    private final Catalog catalog = new Catalog();
    private final Masters masters;
    private final Fabric fabric;
    private final Neighbours neighbours;
    private final Layout layout;

    public Network(Onos onos, Loop loop, BooleanSupplier stale) {
        masters = new Masters(onos, loop);
        fabric = new Fabric(onos, masters, stale);
        neighbours = new Neighbours(onos, loop);
        layout = new Layout(fabric, neighbours, catalog);
    }

    public Catalog catalog() {
        return catalog;
    }

    public Masters masters() {
        return masters;
    }

    public Fabric fabric() {
        return fabric;
    }

    public Neighbours neighbours() {
        return neighbours;
    }

    public Layout layout() {
        return layout;
    }
}
