package org.onosproject.rulebricks.manager.network;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.auto.value.AutoValue;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;

/** A host on a switch's port that the app sends packets to: a replica, or a next hop towards clients. */
@AutoValue
public abstract class Neighbour {
    public static Neighbour of(IpAddress address, MacAddress mac, ConnectPoint location, boolean replica) {
        return new AutoValue_Neighbour(address, mac, location, replica);
    }

    public abstract IpAddress address();

    public abstract MacAddress mac();

    public abstract ConnectPoint location();

    /** Whether it was learnt as a replica. When no service has it any more, it is forgotten and is no next hop. */
    public abstract boolean replica();

    public final DeviceId device() {
        return location().deviceId();
    }

    static Neighbour read(JsonNode json) {
        return of(IpAddress.valueOf(json.required("address").asText()),
                MacAddress.valueOf(json.required("mac").asText()),
                new ConnectPoint(DeviceId.deviceId(json.required("device").asText()),
                        PortNumber.portNumber(json.required("port").asLong())),
                json.required("replica").asBoolean());
    }

    final JsonNode write() {
        return JsonNodeFactory.instance.objectNode()
                .put("address", address().toString())
                .put("mac", mac().toString())
                .put("device", device().toString())
                .put("port", location().port().toLong())
                .put("replica", replica());
    }
}
