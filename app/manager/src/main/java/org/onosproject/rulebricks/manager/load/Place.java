package org.onosproject.rulebricks.manager.load;

import com.google.auto.value.AutoValue;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;

/** Where one of a service's rules lies. Its counters belong to the place, and stay when the rule is replaced. */
@AutoValue
abstract class Place {
    static Place of(DeviceId device, Rule rule) {
        return new AutoValue_Place(device, rule.clients(), rule.sourcePort(), rule.sourcePortMask(), rule.priority());
    }

    abstract DeviceId device();

    abstract Prefix clients();

    abstract int sourcePort();

    abstract int sourcePortMask();

    abstract int priority();
}
