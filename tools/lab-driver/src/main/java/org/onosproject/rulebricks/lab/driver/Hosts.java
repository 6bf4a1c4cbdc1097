package org.onosproject.rulebricks.lab.driver;

import java.util.Locale;

/** Where the hosts of the replicas' subnet are, as tools/lab-lib/network.sh lays them out. */
public final class Hosts {
    private Hosts() {
    }

    /** The last part of a host's addresses and of its MAC, and its port on the switch. */
    public static int number(String host) {
        switch (host) {
            case "router":
                return 1;
            case "neighbour":
                return 100;
            default:
                return 10 + Integer.parseInt(host.substring("r".length()));
        }
    }

    public static String address(String host) {
        return "10.0.0." + number(host);
    }

    public static String mac(String host) {
        return String.format(Locale.ROOT, "02:00:00:00:00:%02x", number(host));
    }
}
