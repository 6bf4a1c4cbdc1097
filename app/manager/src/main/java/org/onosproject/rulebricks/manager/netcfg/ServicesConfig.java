package org.onosproject.rulebricks.manager.netcfg;

import org.onosproject.core.ApplicationId;
import org.onosproject.net.config.Config;

/**
 * The {@code services} of the app's network configuration, by name. It leaves {@code isValid} true, because ONOS drops
 * invalid configuration whole with only a line in the log, and a bad entry should be seen and hold up no other.
 */
public class ServicesConfig extends Config<ApplicationId> {
}
