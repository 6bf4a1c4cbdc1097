package org.onosproject.rulebricks.bench;

import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;

/** A load balancer that runs until it is closed. */
public interface Contender extends AutoCloseable {
    InetSocketAddress address();

    @Override
    void close();

    static Contender ruleBricks(Lab lab, ServiceFile service) {
        lab.serve(service);
        return new Contender() {
            @Override
            public InetSocketAddress address() {
                return service.address();
            }

            @Override
            public void close() {
                lab.rest().delete(service.name());
            }
        };
    }

    /** Each client's replica. Throws if one is not served. */
    static Map<String, String> ask(Lab lab, List<String> clients, InetSocketAddress address) {
        Map<String, String> answers = lab.traffic().ask(clients, address);
        if (answers.values().stream().anyMatch(answer -> answer.startsWith(Traffic.FAILED))) {
            throw new IllegalStateException(address + " does not serve every client: " + Traffic.count(answers));
        }
        return answers;
    }
}
