package org.onosproject.rulebricks.bench.peers;

import java.util.List;
import java.util.Map;
import org.onosproject.rulebricks.bench.HaProxy;
import org.onosproject.rulebricks.lab.driver.Lab;

/** HAProxy without probes. A replica goes by being disabled. */
final class HaProxyBalancer implements Balancer {
    private final Lab lab;
    private final HaProxy proxy;

    HaProxyBalancer(Lab lab) {
        this.lab = lab;
        this.proxy = new HaProxy(lab, lab.replicas(), "", "timeout connect 10s");
    }

    @Override
    public Map<String, String> ask(List<String> clients) {
        return lab.traffic().ask(clients, proxy.address());
    }

    @Override
    public void remove(String replica) {
        proxy.setEnabled(replica, false);
    }

    @Override
    public void restore(String replica) {
        proxy.setEnabled(replica, true);
    }

    @Override
    public void close() {
        proxy.close();
    }
}
