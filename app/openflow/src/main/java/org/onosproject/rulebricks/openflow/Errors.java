package org.onosproject.rulebricks.openflow;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import org.onosproject.net.flow.FlowId;
import org.onosproject.rulebricks.manager.tap.Outcome;
import org.onosproject.rulebricks.manager.tap.TapListener;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFlowModFailedCode;
import org.projectfloodlight.openflow.protocol.errormsg.OFBadActionErrorMsg;
import org.projectfloodlight.openflow.protocol.errormsg.OFBadInstructionErrorMsg;
import org.projectfloodlight.openflow.protocol.errormsg.OFBadMatchErrorMsg;
import org.projectfloodlight.openflow.protocol.errormsg.OFBadRequestErrorMsg;
import org.projectfloodlight.openflow.protocol.errormsg.OFFlowModFailedErrorMsg;

/** Reads a switch's error messages. */
final class Errors {
    private static final int FLOW_MOD = 14;
    private static final int BUNDLE_ADD = 34;
    private static final int BUNDLE_ADD_HEADER = 16;
    private static final int COOKIE_OFFSET = 8;

    private Errors() {
    }

    static void report(OFErrorMsg error, TapListener listener) {
        cookie(error).ifPresent(cookie -> listener.refused(FlowId.valueOf(cookie), cause(error)));
    }

    /** The cookie of the flow-mod that an error quotes. The quote may be cut short, so it cannot be parsed whole. */
    private static OptionalLong cookie(OFErrorMsg error) {
        ByteBuffer quote = ByteBuffer.wrap(error.getData().getData());
        int start = quote.limit() > 1 && quote.get(1) == BUNDLE_ADD ? BUNDLE_ADD_HEADER : 0;
        return quote.limit() >= start + COOKIE_OFFSET + Long.BYTES && quote.get(start + 1) == FLOW_MOD
                ? OptionalLong.of(quote.getLong(start + COOKIE_OFFSET))
                : OptionalLong.empty();
    }

    /** Such as "table full". */
    private static String cause(OFErrorMsg error) {
        return code(error).name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    static Outcome outcome(List<OFErrorMsg> errors, Set<FlowId> rules) {
        Enum<?> first = code(errors.get(0));
        if (first.equals(OFFlowModFailedCode.OVERLAP) || first.equals(OFBadRequestCode.IS_SLAVE)) {
            return Outcome.of(Outcome.Type.SUPERSEDED, Set.of(), cause(errors.get(0)));
        }
        Set<FlowId> named = errors.stream().flatMapToLong(error -> cookie(error).stream()).mapToObj(FlowId::valueOf)
                .filter(rules::contains).collect(toImmutableSet());
        return Outcome.of(Outcome.Type.REFUSED, named, cause(errors.get(0)));
    }

    private static Enum<?> code(OFErrorMsg error) {
        switch (error.getErrType()) {
            case FLOW_MOD_FAILED:
                return ((OFFlowModFailedErrorMsg) error).getCode();
            case BAD_ACTION:
                return ((OFBadActionErrorMsg) error).getCode();
            case BAD_INSTRUCTION:
                return ((OFBadInstructionErrorMsg) error).getCode();
            case BAD_MATCH:
                return ((OFBadMatchErrorMsg) error).getCode();
            case BAD_REQUEST:
                return ((OFBadRequestErrorMsg) error).getCode();
            default:
                return error.getErrType();
        }
    }
}
