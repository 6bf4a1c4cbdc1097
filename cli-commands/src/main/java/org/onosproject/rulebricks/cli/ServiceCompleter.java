package org.onosproject.rulebricks.cli;

import static com.google.common.collect.ImmutableList.toImmutableList;

import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.cli.AbstractChoicesCompleter;
import org.onosproject.cli.AbstractShellCommand;
import org.onosproject.rulebricks.api.BrickService;

/** Completes the name of a service. */
@Service
public class ServiceCompleter extends AbstractChoicesCompleter {
    @Override
    protected List<String> choices() {
        return AbstractShellCommand.get(BrickService.class).services().stream()
                .map(stored -> stored.spec().name())
                .collect(toImmutableList());
    }
}
