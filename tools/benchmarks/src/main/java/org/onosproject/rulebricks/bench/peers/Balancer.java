package org.onosproject.rulebricks.bench.peers;

import java.util.List;
import java.util.Map;

/** A load balancer at work in the lab, in front of all its replicas. Closing it leaves the lab as it was found. */
interface Balancer extends AutoCloseable {
    /** Which replica answers each client, by real requests. */
    Map<String, String> ask(List<String> clients);

    /** Returns once the balancer has stopped using a replica. */
    void remove(String replica);

    /** Returns once the balancer uses a replica again. */
    void restore(String replica);

    @Override
    void close();
}
