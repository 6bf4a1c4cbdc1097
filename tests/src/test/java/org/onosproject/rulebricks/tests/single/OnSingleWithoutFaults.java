package org.onosproject.rulebricks.tests.single;

import org.junit.Before;
import org.junit.ClassRule;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.tests.LabRule;

/** Quicker than {@link OnSingle}: between the tests of a class it only deletes the services. */
public abstract class OnSingleWithoutFaults {
    @ClassRule
    public static final LabRule RULE = LabRule.single();
    Lab lab;
    Rest rest;

    @Before
    public final void takeLab() {
        lab = RULE.get();
        rest = lab.rest();
        rest.get("services").forEach(service -> rest.delete(service.get("name").asText()));
    }
}
