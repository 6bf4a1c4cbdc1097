package org.onosproject.rulebricks.api;

/** The service is not as the writer last saw it. Nothing was written. */
public class VersionConflictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public VersionConflictException(String message) {
        super(message);
    }
}
