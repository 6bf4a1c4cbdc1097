package org.onosproject.rulebricks.core.service;

import org.onosproject.rulebricks.core.InvalidInputException;

/** A service is valid, but cannot stand beside the others. A write reports this only if nothing else is wrong. */
public class ConflictException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    ConflictException(String place, String reason) {
        super(place, reason);
    }
}
