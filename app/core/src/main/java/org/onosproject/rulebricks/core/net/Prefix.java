package org.onosproject.rulebricks.core.net;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.net.InetAddresses;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;

/**
 * An IPv4 or IPv6 prefix, as a node of the binary tree of addresses.
 *
 * <p>Prefixes sort by address and then by length, so a prefix comes directly before all that it contains. IPv4 sorts
 * before IPv6, and no prefix of one version overlaps one of the other.
 */
public final class Prefix implements Comparable<Prefix> {
    private static final int IPV4_WIDTH = 32;
    private static final int IPV6_WIDTH = 128;
    private static final Pattern LENGTH = Pattern.compile("[0-9]{1,3}");

    // The address starts at the top bit of `high` in both versions, so that one arithmetic serves both.
    private final long high;
    private final long low;
    private final int length;
    private final int width;

    private Prefix(long high, long low, int length, int width) {
        this.high = high & mask(length);
        this.low = low & mask(length - Long.SIZE);
        this.length = length;
        this.width = width;
    }

    /**
     * Reads {@code 198.18.0.0/15} or {@code 2001:db8::/32}. An address alone is a prefix of full length.
     *
     * @throws IllegalArgumentException with the cause, also if bits are set beyond the length
     */
    public static Prefix parse(String text) {
        int slash = text.indexOf('/');
        String address = slash < 0 ? text : text.substring(0, slash);
        checkArgument(address.chars().allMatch(c -> c < 128) && InetAddresses.isInetAddress(address),
                "'%s' is not a prefix such as 198.18.0.0/15 or 2001:db8::/32", text);
        Prefix host = of(IpAddress.valueOf(address));
        checkArgument(host.width == IPV6_WIDTH || !address.contains(":"),
                "'%s' is an IPv4-mapped address; write it as IPv4", text);
        if (slash < 0) {
            return host;
        }
        String digits = text.substring(slash + 1);
        checkArgument(LENGTH.matcher(digits).matches() && Integer.parseInt(digits) <= host.width,
                "the length of '%s' must be from 0 to %s", text, host.width);
        Prefix prefix = host.ancestor(Integer.parseInt(digits));
        checkArgument(prefix.high == host.high && prefix.low == host.low,
                "'%s' has host bits set; the prefix around it is %s", text, prefix);
        return prefix;
    }

    /** The prefix that holds this address alone. */
    public static Prefix of(IpAddress address) {
        byte[] octets = address.toOctets();
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(octets, 2 * Long.BYTES));
        int width = octets.length * Byte.SIZE;
        return new Prefix(bytes.getLong(0), bytes.getLong(Long.BYTES), width, width);
    }

    public static Prefix of(IpPrefix prefix) {
        return of(prefix.address()).ancestor(prefix.prefixLength());
    }

    /** The prefix that holds every address of a version. */
    public static Prefix all(IpAddress.Version version) {
        return new Prefix(0, 0, 0, version == IpAddress.Version.INET ? IPV4_WIDTH : IPV6_WIDTH);
    }

    public IpAddress.Version version() {
        return width == IPV4_WIDTH ? IpAddress.Version.INET : IpAddress.Version.INET6;
    }

    /** The bits in an address: 32 or 128. */
    public int width() {
        return width;
    }

    public int length() {
        return length;
    }

    /** Whether this holds one address, and so has no children. */
    public boolean isHost() {
        return length == width;
    }

    /** One bit of the address, 0 or 1, counted from the left. */
    public int bit(int index) {
        return (int) ((index < Long.SIZE ? high << index : low << (index - Long.SIZE)) >>> (Long.SIZE - 1));
    }

    /** Whether every address of the other prefix is in this one. A prefix contains itself. */
    public boolean contains(Prefix other) {
        return width == other.width && length <= other.length && sharedBits(other) >= length;
    }

    public boolean overlaps(Prefix other) {
        return width == other.width && sharedBits(other) >= Math.min(length, other.length);
    }

    /** The lower (0) or upper (1) half. */
    public Prefix child(int bit) {
        checkState(length < width, "%s cannot be halved", this);
        return bit == 0 ? new Prefix(high, low, length + 1, width) : flip(length, length + 1);
    }

    public Prefix parent() {
        checkState(length > 0, "%s has no parent", this);
        return ancestor(length - 1);
    }

    /** The other half of the parent. */
    public Prefix sibling() {
        checkState(length > 0, "%s has no sibling", this);
        return flip(length - 1, length);
    }

    /** The prefix of the given length, at most this one's, that contains this one. */
    public Prefix ancestor(int shorter) {
        checkArgument(shorter >= 0 && shorter <= length, "%s has no ancestor of length %s", this, shorter);
        return shorter == length ? this : new Prefix(high, low, shorter, width);
    }

    /** The longest prefix that contains both this and another of the same version. */
    public Prefix commonAncestor(Prefix other) {
        checkArgument(width == other.width, "%s and %s are of different IP versions", this, other);
        return ancestor(Math.min(sharedBits(other), Math.min(length, other.length)));
    }

    /** The lowest address. */
    public IpAddress address() {
        byte[] octets = ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array();
        return IpAddress.valueOf(version(), Arrays.copyOf(octets, width / Byte.SIZE));
    }

    public IpPrefix toIpPrefix() {
        return IpPrefix.valueOf(address(), length);
    }

    @Override
    public int compareTo(Prefix other) {
        if (width != other.width) {
            return Integer.compare(width, other.width);
        }
        if (high != other.high) {
            return Long.compareUnsigned(high, other.high);
        }
        return low != other.low ? Long.compareUnsigned(low, other.low) : Integer.compare(length, other.length);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Prefix && compareTo((Prefix) other) == 0;
    }

    @Override
    public int hashCode() {
        // Prefixes differ in their top bits, and hash tables look at the bottom ones.
        long mixed = (Long.reverse(high) * 31 + Long.reverse(low)) * 257 + length + width;
        return Long.hashCode(mixed * 0x9E3779B97F4A7C15L);
    }

    @Override
    public String toString() {
        return address() + "/" + length;
    }

    /** A number from 0 below 2^38 that sorts as IPv4 prefixes do, and IPv6 prefixes only roughly. */
    long rank() {
        return ((high >>> IPV4_WIDTH) << 6) | Math.min(length, IPV4_WIDTH);
    }

    private int sharedBits(Prefix other) {
        return high != other.high
                ? Long.numberOfLeadingZeros(high ^ other.high)
                : Long.SIZE + Long.numberOfLeadingZeros(low ^ other.low);
    }

    private Prefix flip(int index, int newLength) {
        return index < Long.SIZE
                ? new Prefix(high ^ (Long.MIN_VALUE >>> index), low, newLength, width)
                : new Prefix(high, low ^ (Long.MIN_VALUE >>> (index - Long.SIZE)), newLength, width);
    }

    private static long mask(int bits) {
        if (bits <= 0) {
            return 0;
        }
        return bits >= Long.SIZE ? -1L : -1L << (Long.SIZE - bits);
    }
}
