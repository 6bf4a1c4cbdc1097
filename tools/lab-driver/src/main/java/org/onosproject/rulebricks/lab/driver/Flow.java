package org.onosproject.rulebricks.lab.driver;

import com.google.auto.value.AutoValue;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of {@code ovs-ofctl dump-flows}. */
@AutoValue
public abstract class Flow {
    private static final Pattern LINE = Pattern.compile(".* duration=([\\d.]+)s, table=(\\d+), n_packets=(\\d+),"
            + " n_bytes=\\d+,(?: (?!priority)\\w+=\\d+,| send_flow_rem| reset_counts| check_overlap)*"
            + " ?(?:priority=(\\d+),?)?(\\S*) actions=(.*)");
    private static final String DEFAULT_PRIORITY = "32768";

    public abstract int table();

    public abstract int priority();

    public abstract String match();

    public abstract String actions();

    public abstract long packets();

    /** How long the rule has stood. */
    public abstract double seconds();

    /** The rule without its age and counters, for comparing tables. */
    public String rule() {
        return "table=" + table() + " priority=" + priority() + " " + match() + " actions=" + actions();
    }

    static Flow parse(String line) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            throw new IllegalArgumentException("not a flow: " + line);
        }
        return new AutoValue_Flow(Integer.parseInt(parts.group(2)),
                Integer.parseInt(Objects.requireNonNullElse(parts.group(4), DEFAULT_PRIORITY)), parts.group(5),
                parts.group(6), Long.parseLong(parts.group(3)), Double.parseDouble(parts.group(1)));
    }
}
