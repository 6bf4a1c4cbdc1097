package org.onosproject.rulebricks.manual;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what the manual's examples say. */
final class Mentions {
    private static final Pattern OPTION = Pattern.compile("(?<![\\w-])--?[a-z][a-z-]*");

    private Mentions() {
    }

    /** Fails with every match in the manual's code that is not valid, and also if nothing matches. */
    static void assertValid(String regex, Predicate<MatchResult> valid) {
        Pattern pattern = Pattern.compile(regex);
        List<String> right = new ArrayList<>();
        List<String> wrong = new ArrayList<>();
        for (Page page : Page.all()) {
            page.code().flatMap(code -> pattern.matcher(code).results())
                    .forEach(match -> (valid.test(match) ? right : wrong).add(page + ": " + match.group()));
        }
        assertEquals(List.of(), wrong);
        assertNotEquals("the manual has nothing like " + regex, List.of(), right);
    }

    /** The options in a command line or a synopsis. */
    static Stream<String> options(String line) {
        return OPTION.matcher(line).results().map(MatchResult::group);
    }
}
