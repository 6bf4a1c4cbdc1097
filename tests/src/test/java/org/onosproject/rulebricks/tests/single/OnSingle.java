package org.onosproject.rulebricks.tests.single;

import org.junit.Before;
import org.junit.Rule;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.tests.LabRule;

/** Gives each test the lab of one switch, with no service and no fault. */
abstract class OnSingle {
    @Rule
    public final LabRule rule = LabRule.single();
    Lab lab;
    Rest rest;

    @Before
    public final void takeLab() {
        lab = rule.get();
        rest = lab.rest();
    }
}
