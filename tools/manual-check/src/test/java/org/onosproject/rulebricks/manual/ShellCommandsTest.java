package org.onosproject.rulebricks.manual;

import static java.util.stream.Collectors.toSet;
import static org.junit.Assert.assertEquals;

import com.google.common.collect.Sets;
import com.google.common.io.MoreFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.junit.Before;
import org.junit.Test;

/** The manual's commands for ONOS's shell, against the classes that declare them. */
public class ShellCommandsTest {
    /** The reference gives these once for all. */
    private static final Set<String> COMMON = Set.of("-j", "--json", "--dry-run");

    private final Map<String, Set<String>> options = new TreeMap<>();

    @Before
    public void findCommands() throws ClassNotFoundException {
        for (Path file : Checkout.files("cli-commands/src/main/java").collect(toSet())) {
            Class<?> type = Class.forName("org.onosproject.rulebricks.cli." + MoreFiles.getNameWithoutExtension(file),
                    false, getClass().getClassLoader());
            if (type.isAnnotationPresent(Command.class)) {
                options.put(type.getAnnotation(Command.class).name(), optionsOf(type));
            }
        }
    }

    @Test
    public void everyExampleHasACommandAndItsOwnOptions() {
        Mentions.assertValid("(?<![\\w/-])(bricks(?:-[a-z]+)+)(.*)", line -> options.containsKey(line.group(1))
                && Mentions.options(line.group(2)).allMatch(options.get(line.group(1))::contains));
    }

    @Test
    public void theReferenceHasARowForEveryCommandWithAllItsOptions() {
        Map<String, Set<String>> documented = new TreeMap<>();
        Checkout.read("docs/commands.md").lines().filter(line -> line.startsWith("| `bricks")).forEach(row ->
                documented.put(row.replaceFirst("\\| `([a-z-]+).*", "$1"), Mentions.options(row).collect(toSet())));
        options.replaceAll((command, own) -> Sets.difference(own, COMMON));
        assertEquals(options, documented);
    }

    private static Set<String> optionsOf(Class<?> command) {
        return Stream.<Class<?>>iterate(command, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .map(field -> field.getAnnotation(Option.class)).filter(Objects::nonNull)
                .flatMap(option -> Stream.concat(Stream.of(option.name()), Stream.of(option.aliases())))
                .collect(toSet());
    }
}
