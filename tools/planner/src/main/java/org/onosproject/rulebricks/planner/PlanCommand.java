package org.onosproject.rulebricks.planner;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.Input;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.json.PlanJson;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.json.TrafficCsv;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.run.Forecast;
import org.onosproject.rulebricks.core.service.Limits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.text.PlanText;
import org.onosproject.rulebricks.core.text.WallText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** Plans one service, and prints or draws the plan. */
@Command(name = "plan", description = "Lays a service's wall and shows who serves whom, now and after failures.")
final class PlanCommand implements Runnable {
    private static final int NARROWEST = 40;
    private static final int WIDEST = 2000;

    @Spec
    CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "The service file, or - for standard input.")
    Path file;

    @Option(names = "--from", paramLabel = "PLAN", description = "Replans from an earlier --json output.")
    Optional<Path> from;

    @Option(names = "--fail", paramLabel = "NAME", split = ",", description = "Takes these replicas as dead.")
    List<String> failed = new ArrayList<>();

    @Option(names = "--traffic", paramLabel = "CSV", description = "Balances this load, in rows of prefix,requests.")
    Optional<Path> traffic;

    @Option(names = "--json", description = "Prints the whole plan as JSON.")
    boolean json;

    @Option(names = "--svg", paramLabel = "FILE", description = "Also draws the plan as a picture.")
    Optional<Path> svg;

    @Option(names = "--zoom", paramLabel = "PREFIX", converter = PrefixConverter.class,
            description = "Draws only these clients.")
    Optional<Prefix> zoom;

    @Option(names = "--all", description = "Lists every replica, brick and rule.")
    boolean all;

    @Option(names = "--width", paramLabel = "COLUMNS", description = "The width of the drawing (${DEFAULT-VALUE}).")
    int width = WallText.DEFAULT_WIDTH;

    @Override
    public void run() {
        if (width < NARROWEST || width > WIDEST) {
            throw new ParameterException(command.commandLine(),
                    "--width must be from " + NARROWEST + " to " + WIDEST + ", but is " + width);
        }
        Plan plan = plan();
        boolean change = from.isPresent() || !plan.failed().isEmpty();
        // Nothing is printed until nothing can go wrong.
        List<String> lines = json ? List.of(JsonText.pretty(PlanJson.write(plan))) : text(plan, change);
        svg.ifPresent(picture -> UserFiles.write(picture, PlanSvg.draw(plan, zoom, change)));
        PrintWriter out = command.commandLine().getOut();
        lines.forEach(out::println);
    }

    private Plan plan() {
        ServiceSpec spec = UserFiles.read(file, Limits.FILE_BYTES, ServiceJson::read);
        Optional<PlannedService> previous = from
                .map(path -> UserFiles.read(path, Limits.ARCHIVE_BYTES, PlanJson::read));
        Optional<Demand> measured = traffic
                .map(path -> UserFiles.read(path, Limits.FILE_BYTES, bytes -> TrafficCsv.read(bytes, spec)));
        PlannedService service = UserFiles.blaming(file, () -> {
            if (previous.isEmpty()) {
                return measured.map(demand -> Planner.plan(spec, demand)).orElseGet(() -> Planner.plan(spec));
            }
            PlannedService replanned = Planner.replan(previous.get(), spec);
            return measured.map(demand -> Planner.rebalance(replanned, demand)).orElse(replanned);
        });
        Set<String> names = failed.stream().map(String::strip).filter(name -> !name.isEmpty())
                .collect(Collectors.toSet());
        Plan plan = Plan.of(service, names, previous);
        return previous.map(before -> plan.withFlowMods(Forecast.settled(before, names).flowModsTo(service)))
                .orElse(plan);
    }

    private List<String> text(Plan plan, boolean change) {
        List<String> lines = new ArrayList<>(List.of(PlanText.heading(plan), ""));
        lines.addAll(WallText.lines(plan, zoom, width, Ansi.AUTO.enabled()));
        lines.add("");
        if (all) {
            lines.addAll(WallText.bricks(plan.wall()).lines());
            lines.add("");
            lines.addAll(PlanText.rules(plan).lines());
            lines.add("");
        }
        lines.addAll(PlanText.lines(plan, change, all ? Integer.MAX_VALUE : PlanText.DEFAULT_REPLICAS));
        return lines;
    }

    /** Reads a prefix, and words a mistake without the name of an exception. */
    static final class PrefixConverter implements ITypeConverter<Prefix> {
        @Override
        public Prefix convert(String text) {
            try {
                return Input.of("--zoom", text).prefix();
            } catch (InvalidInputException e) {
                throw new TypeConversionException(e.reason());
            }
        }
    }
}
