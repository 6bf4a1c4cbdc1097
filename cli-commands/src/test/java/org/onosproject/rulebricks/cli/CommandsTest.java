package org.onosproject.rulebricks.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.lang.reflect.Field;
import java.security.Principal;
import java.security.PrivilegedAction;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.GroupPrincipal;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.impl.action.command.DefaultActionPreparator;
import org.apache.karaf.shell.support.CommandException;
import org.junit.Test;

/** What must hold for every command, also for one that is added later. */
public class CommandsTest {
    private static final Set<String> READING = Set.of("bricks", "bricks-show", "bricks-wall", "bricks-what-if",
            "bricks-who", "bricks-events", "bricks-export");

    @Test
    public void everyCommandButTheReadingOnesRefusesWhoeverLacksTheAdminRole() throws Exception {
        Set<Principal> lookalikes =
                Set.of(new UserPrincipal("admin"), new GroupPrincipal("admin"), new RolePrincipal("viewer"));
        Map<String, BricksCommand> writing = commands();
        assertTrue(writing.keySet().containsAll(READING) && writing.containsKey("bricks-delete"));
        writing.keySet().removeAll(READING);
        writing.forEach((name, command) -> {
            PrivilegedAction<String> refusal = () -> assertThrows(name, CommandException.class, command::run)
                    .getMessage();
            assertEquals(name, "changing services needs the admin role", refusal.run());
            assertEquals(name, "changing services needs the admin role",
                    Subject.doAs(new Subject(true, lookalikes, Set.of(), Set.of()), refusal));
        });
    }

    @Test
    public void everyOptionThatTakesAValueMayComeLast() throws Exception {
        for (BricksCommand command : commands().values()) {
            for (Field field : command.getClass().getDeclaredFields()) {
                if (field.isAnnotationPresent(Option.class) && field.getType() != boolean.class) {
                    String option = field.getAnnotation(Option.class).name() + " value";
                    assertEquals("bricks " + option + " web", OptionsLastParser.optionsFirst("bricks web " + option));
                }
            }
        }
    }

    @Test
    public void karafFillsInheritedArgumentsInTheirOrder() throws Exception {
        WeightCommand command = new WeightCommand();
        assertTrue(new DefaultActionPreparator().prepare(command, null, List.of("--dry-run", "web", "r1", "3")));
        assertEquals(List.of("web", "r1"), List.of(command.service, command.replica));
    }

    private static Map<String, BricksCommand> commands() throws ReflectiveOperationException {
        Map<String, BricksCommand> commands = new TreeMap<>();
        String home = BricksCommand.class.getPackageName();
        for (String file : new File("src/main/java", home.replace('.', '/')).list()) {
            Class<?> type = Class.forName(home + "." + file.replace(".java", ""));
            if (type.isAnnotationPresent(Command.class)) {
                commands.put(type.getAnnotation(Command.class).name(),
                        (BricksCommand) type.getConstructor().newInstance());
            }
        }
        return commands;
    }
}
