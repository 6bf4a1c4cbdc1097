package org.onosproject.rulebricks.core.transition;

import com.google.auto.value.AutoValue;
import org.onosproject.rulebricks.core.net.Prefix;

/** A connection to one service, known by its client's end. */
@AutoValue
public abstract class Connection {
    public static Connection of(Prefix client, int port) {
        return new AutoValue_Connection(client, port);
    }

    /** Reads what {@link #toString} wrote. */
    public static Connection parse(String text) {
        int space = text.indexOf(' ');
        return of(Prefix.parse(text.substring(0, space)), Integer.parseInt(text.substring(space + 1)));
    }

    /** Of full length. */
    public abstract Prefix client();

    public abstract int port();

    @Override
    public final String toString() {
        return client().address() + " " + port();
    }
}
