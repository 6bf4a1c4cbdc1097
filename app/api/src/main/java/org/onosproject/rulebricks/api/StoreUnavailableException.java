package org.onosproject.rulebricks.api;

/** This node cannot reach the brick store. If a write was already on its way, it may yet take effect. */
public class StoreUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StoreUnavailableException(String message) {
        super(message);
    }

    public StoreUnavailableException(String message, Throwable cause) {
        super(message, cause);
    }
}
