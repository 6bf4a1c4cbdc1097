package org.onosproject.rulebricks.api;

import static org.onosproject.rulebricks.core.Words.quote;

/** No service has the name that was asked for. */
public class NoSuchServiceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String name;

    public NoSuchServiceException(String name) {
        super("there is no service " + quote(name));
        this.name = name;
    }

    public String name() {
        return name;
    }
}
