package org.onosproject.rulebricks.cli;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.cli.AbstractChoicesCompleter;
import org.onosproject.cli.AbstractShellCommand;
import org.onosproject.rulebricks.api.BrickService;

/** Completes the name of a replica of the service that the line names. */
@Service
public class ReplicaCompleter extends AbstractChoicesCompleter {
    @Override
    protected List<String> choices() {
        BrickService bricks = AbstractShellCommand.get(BrickService.class);
        return Arrays.stream(commandLine.getArguments())
                .skip(1)
                .flatMap(word -> bricks.service(word).stream())
                .findFirst()
                .map(stored -> stored.spec().replicasByName().keySet().asList())
                .orElse(ImmutableList.of());
    }
}
