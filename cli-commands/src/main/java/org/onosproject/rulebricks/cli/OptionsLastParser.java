package org.onosproject.rulebricks.cli;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Parser;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.parsing.DefaultParser;

/**
 * Lets options come last, as in {@code bricks-drain web r1 --wait}. Karaf takes them only before the arguments, so they
 * are moved there. A line with quotes or other syntax of the shell is left as it is.
 */
@Service
public class OptionsLastParser implements Parser {
    private static final Pattern PLAIN = Pattern.compile("[\\w \\t.,:/=-]+");
    private static final Pattern OPTION = Pattern.compile("--?[a-zA-Z].*");
    /** The options that take the next word. One that is missing here works too, but only before the arguments. */
    private static final Set<String> WITH_VALUE = Set.of("--clients", "--forwarding", "--health", "--policy", "--port",
            "--protocol", "--timeout", "--transition", "--weight", "--zoom");

    private final Parser standard = new DefaultParser();

    @Override
    public CommandLine parse(Session session, String command, int cursor) {
        return standard.parse(session, command, cursor);
    }

    @Override
    public String preprocess(Session session, CommandLine line) {
        return optionsFirst(standard.preprocess(session, line));
    }

    static String optionsFirst(String line) {
        if (!PLAIN.matcher(line).matches()) {
            return line;
        }
        List<String> words = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(line);
        int first = words.size();
        while (first > 1 && (OPTION.matcher(words.get(first - 1)).matches() || takesValue(words, first - 2))) {
            first--;
        }
        // An option that lacks its value would take the first argument for it.
        if (first == words.size() || takesValue(words, words.size() - 1)) {
            return line;
        }
        return String.join(" ",
                Iterables.concat(words.subList(0, 1), words.subList(first, words.size()), words.subList(1, first)));
    }

    private static boolean takesValue(List<String> words, int index) {
        return WITH_VALUE.contains(words.get(index));
    }
}
