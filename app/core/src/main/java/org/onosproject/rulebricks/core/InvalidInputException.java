package org.onosproject.rulebricks.core;

/** Input that is refused whole. It says where the fault is, such as a field or a line, and what is wrong there. */
public class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String place;
    private final String reason;

    public InvalidInputException(String place, String reason) {
        super(place + ": " + reason);
        this.place = place;
        this.reason = reason;
    }

    /** Where the fault is, for example {@code replicas[2].weight}. */
    public String place() {
        return place;
    }

    /** What is wrong, without the place. */
    public String reason() {
        return reason;
    }
}
