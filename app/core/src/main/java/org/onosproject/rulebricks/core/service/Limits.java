package org.onosproject.rulebricks.core.service;

/** The most that is accepted. Each is far above real use, and is there so that a mistake cannot exhaust a node. */
public final class Limits {
    /** Of one service file or traffic file. */
    public static final int FILE_BYTES = 8 << 20;
    /** Of JSON values in one service file. Many tiny ones take far more heap than they take bytes. */
    public static final int FILE_VALUES = 300_000;
    /** Of an export, a saved plan or a stored service, which hold whole walls. */
    public static final int ARCHIVE_BYTES = 64 << 20;
    public static final int ARCHIVE_VALUES = 2_000_000;
    public static final int NESTING = 16;
    public static final int SERVICES = 4096;
    public static final int NAME_LENGTH = 63;
    public static final int REPLICAS = 10_000;
    public static final int CLIENT_PREFIXES = 4096;
    /** The operator's own, in one service. */
    public static final int BRICKS = 65_536;
    /** For one replica. */
    public static final int VIRTUAL_NODES = 1024;
    /** Replicas times virtual nodes. */
    public static final int RING_NODES = 262_144;
    public static final int RULES = 1_000_000;
    public static final int ACCESS_ENTRIES = 4096;
    /** The entries of an access list, with each range of ports cut into the blocks that a switch can match. */
    public static final int ACCESS_MATCHES = 8192;
    /** Each block of ports that is allowed above a deny entry gets its own copy of the table. */
    public static final int ACCESS_COPIED_RULES = 32_768;
    public static final int INGRESS_SWITCHES = 256;
    /** A service's pins are stored as one value, and the store takes 1 MB. */
    public static final int PINS = 16_384;
    public static final int WEIGHT = 1_000_000_000;
    public static final int TRAFFIC_PREFIXES = 262_144;

    private Limits() {
    }
}
