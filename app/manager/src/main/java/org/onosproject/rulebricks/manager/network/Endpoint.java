package org.onosproject.rulebricks.manager.network;

import com.google.auto.value.AutoValue;
import org.onlab.packet.IPv4;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.service.Forwarding;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** One end of a TCP or UDP exchange. */
@AutoValue
public abstract class Endpoint {
    public static Endpoint of(IpAddress address, Protocol protocol, int port) {
        return new AutoValue_Endpoint(address, protocol, port);
    }

    /** Where clients send to. */
    public static Endpoint of(ServiceSpec service) {
        return of(service.vip(), service.protocol(), service.port());
    }

    /** Where a replica listens. */
    public static Endpoint of(ServiceSpec service, ReplicaSpec replica) {
        return of(replica.address(), service.protocol(), replica.port());
    }

    /** What a replica's packets to and from clients are addressed with, on the replica's own link. */
    public static Endpoint served(ServiceSpec service, ReplicaSpec replica) {
        return service.forwarding() == Forwarding.NAT ? of(service, replica) : of(service);
    }

    public abstract IpAddress address();

    public abstract Protocol protocol();

    public abstract int port();

    /** The protocol's number in an IP header. */
    public final byte ipProtocol() {
        return protocol() == Protocol.TCP ? IPv4.PROTOCOL_TCP : IPv4.PROTOCOL_UDP;
    }

    @Override
    public final String toString() {
        return (address().isIp6() ? "[" + address() + "]" : address()) + ":" + port() + "/" + Words.keyword(protocol());
    }
}
