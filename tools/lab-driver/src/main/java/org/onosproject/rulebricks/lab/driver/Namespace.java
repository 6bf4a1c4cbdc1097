package org.onosproject.rulebricks.lab.driver;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;

import java.io.IOException;
import java.nio.file.Path;

/** A host's network namespace. A socket belongs for good to the namespace in which it was opened. */
public final class Namespace {
    private static final Libc LIBC = Native.load("c", Libc.class);
    private static final int NETWORK = 0x40000000;
    /** The launcher's first thread, which /proc/self shows, runs no Java and so stays at home. */
    private static final Path HOME = Path.of("/proc/self/ns/net");

    private final Path file;

    Namespace(Path file) {
        this.file = file;
    }

    /** Runs the work on this thread, inside the namespace. A {@code java.net.Socket} opens only when it is bound. */
    public <T> T call(Work<T> work) throws IOException {
        enter(file);
        try {
            return work.run();
        } finally {
            enter(HOME);
        }
    }

    private static void enter(Path namespace) {
        try {
            int descriptor = LIBC.open(namespace.toString(), 0);
            try {
                LIBC.setns(descriptor, NETWORK);
            } finally {
                LIBC.close(descriptor);
            }
        } catch (LastErrorException e) {
            throw new IllegalStateException("cannot enter " + namespace, e);
        }
    }

    /** Code that opens sockets. */
    public interface Work<T> {
        T run() throws IOException;
    }

    interface Libc extends Library {
        int open(String path, int flags) throws LastErrorException;

        int setns(int descriptor, int kind) throws LastErrorException;

        int close(int descriptor);
    }
}
