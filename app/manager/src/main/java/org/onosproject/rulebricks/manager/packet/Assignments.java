package org.onosproject.rulebricks.manager.packet;

import java.util.Optional;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.network.Endpoint;

/** Says where the switches send a client's packets now. */
public interface Assignments {
    /** Empty if the client is denied, or the service has no table yet. */
    Optional<ReplicaSpec> replicaOf(ServiceSpec service, Endpoint client);
}
