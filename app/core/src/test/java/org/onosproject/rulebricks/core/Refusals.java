package org.onosproject.rulebricks.core;

import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

/** The check that bad input is refused with the right place and cause. */
public final class Refusals {
    private Refusals() {
    }

    public static void assertRefused(String start, Runnable action) {
        String message = assertThrows(start, InvalidInputException.class, action::run).getMessage();
        assertTrue("expected \"" + start + "...\" but got \"" + message + "\"", message.startsWith(start));
    }
}
