package org.onosproject.rulebricks.manager.path;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Set;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.FilteredConnectPoint;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.Key;
import org.onosproject.net.intent.MultiPointToSinglePointIntent;
import org.onosproject.net.intent.constraint.PartialFailureConstraint;

/** Packets that are to be carried, unchanged, from some ports to one port. It becomes one intent. */
@AutoValue
abstract class Route {
    static Route of(TrafficSelector selector, Set<ConnectPoint> from, ConnectPoint to, int priority) {
        return new AutoValue_Route(selector, ImmutableSet.copyOf(from), to, priority);
    }

    abstract TrafficSelector selector();

    abstract ImmutableSet<ConnectPoint> from();

    abstract ConnectPoint to();

    abstract int priority();

    /** The treatment stays empty: ONOS turns a rewrite at the first hop into a wrong match at the later ones. */
    final Intent toIntent(Key key, ApplicationId app) {
        return MultiPointToSinglePointIntent.builder().appId(app).key(key).priority(priority())
                .selector(selector()).treatment(DefaultTrafficTreatment.emptyTreatment())
                .filteredIngressPoints(from().stream().map(FilteredConnectPoint::new).collect(toImmutableSet()))
                .filteredEgressPoint(new FilteredConnectPoint(to()))
                .constraints(List.of(new PartialFailureConstraint()))
                .build();
    }

    /** Whether the two may come to the same rule on some switch. */
    final boolean mayShareRulesWith(Route other) {
        return priority() == other.priority() && selector().equals(other.selector());
    }

    final boolean isCarriedBy(Intent intent) {
        if (!(intent instanceof MultiPointToSinglePointIntent)) {
            return false;
        }
        MultiPointToSinglePointIntent other = (MultiPointToSinglePointIntent) intent;
        return equals(of(other.selector(), other.ingressPoints(), other.egressPoint(), other.priority()));
    }
}
