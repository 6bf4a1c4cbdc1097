package org.onosproject.rulebricks.lab.hosts;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Random;
import java.util.zip.CRC32;

/** The endless run of bytes that {@code /bytes/N} serves, so that a client can check a download. */
public final class Body {
    /** A prime, so that bytes lost or repeated in whole packets or buffers still show. */
    private static final byte[] PATTERN = new byte[65521];

    static {
        new Random(1).nextBytes(PATTERN);
    }

    private Body() {
    }

    public static void write(long length, OutputStream out) throws IOException {
        for (long left = length; left > 0; left -= PATTERN.length) {
            out.write(PATTERN, 0, (int) Math.min(left, PATTERN.length));
        }
    }

    /** The CRC-32 of the first {@code length} bytes. */
    public static long checksum(long length) {
        CRC32 sum = new CRC32();
        for (long left = length; left > 0; left -= PATTERN.length) {
            sum.update(PATTERN, 0, (int) Math.min(left, PATTERN.length));
        }
        return sum.getValue();
    }
}
