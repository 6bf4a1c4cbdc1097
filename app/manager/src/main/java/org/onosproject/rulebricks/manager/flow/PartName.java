package org.onosproject.rulebricks.manager.flow;

import com.google.auto.value.AutoValue;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;

/** Names a share of a switch's rules that is worked out and updated by itself, so that a change costs only its own. */
@AutoValue
public abstract class PartName {
    public static final PartName BASE = new AutoValue_PartName(Kind.BASE, "");

    /** What the rules are for. */
    public enum Kind { BASE, VIP, HOST, SERVICE, BACKUPS }

    public static PartName vip(IpAddress vip) {
        return new AutoValue_PartName(Kind.VIP, vip.toString());
    }

    public static PartName host(MacAddress mac) {
        return new AutoValue_PartName(Kind.HOST, mac.toString());
    }

    public static PartName service(String name) {
        return new AutoValue_PartName(Kind.SERVICE, name);
    }

    public static PartName backups(String service) {
        return new AutoValue_PartName(Kind.BACKUPS, service);
    }

    public abstract Kind kind();

    /** The address or the service's name. */
    public abstract String subject();

    /** Whether the part is that service's own, or one that all services may rely on. */
    final boolean concerns(String service) {
        return (kind() != Kind.SERVICE && kind() != Kind.BACKUPS) || subject().equals(service);
    }
}
