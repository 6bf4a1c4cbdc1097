package org.onosproject.rulebricks.bench.peers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;

/** The app itself, with one policy. A replica goes by having its cable pulled. */
final class RuleBricksBalancer implements Balancer {
    private final Lab lab;
    private final ServiceFile service;

    RuleBricksBalancer(Lab lab, String policy) {
        double[] weights = new double[lab.replicas().size()];
        Arrays.fill(weights, 1);
        this.lab = lab;
        this.service = ServiceFile.of("peers", ServiceFile.VIP, 80, weights).with("protocol", "'udp'")
                .with("policy", "{'type': '" + policy + "'}").with("transition", "{'mode': 'immediate'}");
        lab.serve(service);
    }

    @Override
    public Map<String, String> ask(List<String> clients) {
        return Datagrams.ask(lab, clients, service.address());
    }

    @Override
    public void remove(String replica) {
        lab.run("cut", replica);
        lab.awaitSettled(service.name(), replica);
    }

    @Override
    public void restore(String replica) {
        lab.run("heal", replica);
        lab.awaitSettled(service.name());
    }

    @Override
    public void close() {
        lab.rest().delete(service.name());
    }
}
