package org.onosproject.rulebricks.lab.driver;

import com.google.common.net.InetAddresses;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Source addresses that the host {@code client} owns. The same arguments always give the same addresses. */
public final class Clients {
    public static final String IPV4 = "198.18.0.0/15";
    public static final String IPV6 = "2001:db8:18::/48";

    private Clients() {
    }

    public static List<String> ipv4(int count) {
        return within(IPV4, count);
    }

    public static List<String> ipv6(int count) {
        return within(IPV6, count);
    }

    /** One address, at random, from each of {@code count} equal parts of the prefix. */
    public static List<String> within(String prefix, int count) {
        byte[] first = InetAddresses.forString(prefix.substring(0, prefix.indexOf('/'))).getAddress();
        int hostBits = 8 * first.length - Integer.parseInt(prefix.substring(prefix.indexOf('/') + 1));
        BigInteger parts = BigInteger.valueOf(count);
        BigInteger part = BigInteger.ONE.shiftLeft(hostBits).divide(parts);
        Random random = new Random(count);
        List<String> addresses = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            BigInteger number = new BigInteger(first).add(BigInteger.valueOf(i).shiftLeft(hostBits).divide(parts))
                    .add(new BigInteger(hostBits, random).mod(part));
            try {
                addresses.add(InetAddresses.toAddrString(InetAddress.getByAddress(number.toByteArray())));
            } catch (UnknownHostException e) {
                throw new IllegalArgumentException(prefix + " is not of the lab", e);
            }
        }
        return addresses;
    }
}
