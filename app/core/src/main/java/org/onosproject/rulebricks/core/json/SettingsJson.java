package org.onosproject.rulebricks.core.json;

import static org.onosproject.rulebricks.core.Words.keyword;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.onosproject.rulebricks.core.service.HealthSpec;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.core.service.RebalanceSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec;

/**
 * The groups of settings in a service file. A group may be given as its first field alone: {@code "policy": "chord"}.
 * A setting that its type does not use is written only if it was changed, so that nothing is lost.
 */
final class SettingsJson {
    private SettingsJson() {
    }

    static PolicySpec readPolicy(Input input) {
        if (input.node().isValueNode()) {
            return PolicySpec.of(input.choice(PolicySpec.Type.class));
        }
        Fields fields = input.fields("type", "tolerance", "virtualNodes", "brickSizes");
        PolicySpec.Builder builder = PolicySpec.builder();
        fields.get("type").ifPresent(type -> type.choice(PolicySpec.Type.class), builder::type);
        fields.get("tolerance").ifPresent(Input::number, builder::tolerance);
        fields.get("virtualNodes").ifPresent(Input::integer, builder::virtualNodes);
        fields.get("brickSizes").ifPresent(sizes -> sizes.choice(PolicySpec.BrickSizes.class), builder::brickSizes);
        return builder.build();
    }

    static HealthSpec readHealth(Input input, Protocol protocol) {
        if (input.node().isValueNode()) {
            return HealthSpec.of(input.choice(HealthSpec.Type.class));
        }
        Fields fields = input.fields("type", "intervalMillis", "fall", "rise", "path", "expectedStatus");
        HealthSpec.Builder builder = HealthSpec.defaultFor(protocol).toBuilder();
        fields.get("type").ifPresent(type -> type.choice(HealthSpec.Type.class), builder::type);
        fields.get("intervalMillis").ifPresent(Input::integer, builder::intervalMillis);
        fields.get("fall").ifPresent(Input::integer, builder::fall);
        fields.get("rise").ifPresent(Input::integer, builder::rise);
        fields.get("path").ifPresent(Input::text, builder::path);
        fields.get("expectedStatus").ifPresent(Input::integer, builder::expectedStatus);
        return builder.build();
    }

    static TransitionSpec readTransition(Input input, Protocol protocol) {
        if (input.node().isValueNode()) {
            return TransitionSpec.of(input.choice(TransitionSpec.Mode.class));
        }
        Fields fields = input.fields("mode", "idleSeconds", "deadlineSeconds", "maxShare", "maxPins");
        TransitionSpec.Builder builder = TransitionSpec.defaultFor(protocol).toBuilder();
        fields.get("mode").ifPresent(mode -> mode.choice(TransitionSpec.Mode.class), builder::mode);
        fields.get("idleSeconds").ifPresent(Input::integer, builder::idleSeconds);
        fields.get("deadlineSeconds").ifPresent(Input::integer, builder::deadlineSeconds);
        fields.get("maxShare").ifPresent(Input::number, builder::maxShare);
        fields.get("maxPins").ifPresent(Input::integer, builder::maxPins);
        return builder.build();
    }

    static RebalanceSpec readRebalance(Input input) {
        RebalanceSpec.Builder builder = RebalanceSpec.builder();
        if (input.node().isValueNode()) {
            return builder.enabled(input.flag()).build();
        }
        Fields fields = input.fields("enabled", "intervalSeconds", "tolerance");
        fields.get("enabled").ifPresent(Input::flag, builder::enabled);
        fields.get("intervalSeconds").ifPresent(Input::integer, builder::intervalSeconds);
        fields.get("tolerance").ifPresent(Input::number, builder::tolerance);
        return builder.build();
    }

    static ObjectNode write(PolicySpec policy) {
        PolicySpec plain = PolicySpec.of(policy.type());
        ObjectNode json = JsonText.object().put("type", keyword(policy.type()));
        if (policy.type() == PolicySpec.Type.WEIGHTED || policy.tolerance() != plain.tolerance()) {
            json.set("tolerance", JsonText.number(policy.tolerance()));
        }
        if (policy.type() == PolicySpec.Type.CHORD || policy.virtualNodes() != plain.virtualNodes()
                || policy.brickSizes() != plain.brickSizes()) {
            json.put("virtualNodes", policy.virtualNodes()).put("brickSizes", keyword(policy.brickSizes()));
        }
        return json;
    }

    static ObjectNode write(HealthSpec health) {
        HealthSpec plain = HealthSpec.of(health.type());
        ObjectNode json = JsonText.object()
                .put("type", keyword(health.type()))
                .put("intervalMillis", health.intervalMillis())
                .put("fall", health.fall())
                .put("rise", health.rise());
        if (health.type() == HealthSpec.Type.HTTP || !health.path().equals(plain.path())
                || health.expectedStatus() != plain.expectedStatus()) {
            json.put("path", health.path()).put("expectedStatus", health.expectedStatus());
        }
        return json;
    }

    static ObjectNode write(TransitionSpec transition) {
        ObjectNode json = JsonText.object()
                .put("mode", keyword(transition.mode()))
                .put("idleSeconds", transition.idleSeconds())
                .put("deadlineSeconds", transition.deadlineSeconds());
        json.set("maxShare", JsonText.number(transition.maxShare()));
        return json.put("maxPins", transition.maxPins());
    }

    static ObjectNode write(RebalanceSpec rebalance) {
        ObjectNode json = JsonText.object()
                .put("enabled", rebalance.enabled())
                .put("intervalSeconds", rebalance.intervalSeconds());
        json.set("tolerance", JsonText.number(rebalance.tolerance()));
        return json;
    }
}
