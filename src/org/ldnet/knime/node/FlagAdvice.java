package org.ldnet.knime.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.knime.node.parameters.NodeParameters;
import org.ldnet.engine.data.Roles;

/**
 * The engine's messages advise the command line's flags. A node names its own setting of that key instead, and leaves the
 * advice out if it has none.
 */
public final class FlagAdvice {
    /** Only these are taken for flags, since a file's name may look like one. */
    private static final String FLAG = "(?<![\\w-])--(categorical|date-format|date-order|decimal|encoding|fail-on"
            + "|fail-on-findings|file-per-sample|header-line|keep-suspect|missing|sample|separator|sheet|tag|time"
            + "|time-zone|year)(?![\\w-]|\\.\\w)";

    /** The user's own text. While a message is reworded, its hyphens and stops are hidden behind {@link #HIDDEN}. */
    private static final Pattern QUOTED = Pattern.compile("(?<!\\w)'.*?'(?!\\w)|\".*?\"");

    private static final String MARKS = "-.;";
    private static final String HIDDEN = "\ufdd0\ufdd1\ufdd2";

    private static final Pattern ANY = Pattern.compile(FLAG);
    private static final Pattern IN_KNIME = Pattern.compile("give " + FLAG + ".*? \\(in KNIME: ([^)]*)\\)");

    /** A flag that only illustrates its sentence: in brackets, or as an example. */
    private static final Pattern ASIDE = Pattern.compile("(?: \\(|, as in )" + FLAG + "(?:[^()]*\\)| [^\\s.;]+)");

    private static final Pattern ALTERNATIVE = Pattern.compile(",? or [^,]*" + FLAG + ".*");
    private static final Pattern SENTENCES = Pattern.compile("(?<=\\.) (?=[A-Z-])");
    private static final Pattern CLAUSES = Pattern.compile("; ");

    private final Class<? extends NodeParameters> dialog;

    private FlagAdvice(Class<? extends NodeParameters> dialog) {
        this.dialog = dialog;
    }

    /** The message as a node with this dialog shows it. */
    public static String reword(String message, Class<? extends NodeParameters> dialog) {
        String hidden = replace(QUOTED, message, quoted -> swap(quoted.group(), MARKS, HIDDEN));
        FlagAdvice advice = new FlagAdvice(dialog);
        String reworded = SENTENCES
                .splitAsStream(hidden)
                .map(sentence -> ANY.matcher(sentence).find() ? advice.sentence(sentence) : sentence)
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
        return reworded.isEmpty() ? message : swap(reworded, HIDDEN, MARKS);
    }

    /** Empty if all of it was about flags that the node lacks. */
    private String sentence(String sentence) {
        String text = IN_KNIME.matcher(sentence.replaceFirst("\\.$", "")).replaceAll("use $2");
        text = replace(
                ASIDE,
                text,
                aside -> setting(aside.group(1)).map(own -> " (" + own + ")").orElse(""));
        List<String> kept = new ArrayList<>();
        for (String clause : CLAUSES.split(text, -1)) {
            String named = replace(ANY, clause, flag -> setting(flag.group(1)).orElse(flag.group()));
            String rest = ALTERNATIVE.matcher(named).replaceFirst("");
            if (!ANY.matcher(rest).find()) {
                kept.add(rest);
            }
        }
        String joined = String.join("; ", kept);
        if (joined.isEmpty()) {
            return "";
        }
        // A sentence that starts with a file's name keeps its case.
        boolean sameStart = joined.charAt(0) == sentence.charAt(0);
        return (sameStart ? joined : Character.toUpperCase(joined.charAt(0)) + joined.substring(1)) + ".";
    }

    /** Whether suspect values are kept is part of a model, so a node that only uses one points to the Learner. */
    private Optional<String> setting(String key) {
        return DialogFields.mention(dialog, key)
                .or(() -> Optional.of("the Learner's setting \"" + Roles.KEEP_SUSPECT_LABEL + "\"")
                        .filter(learners -> key.equals(Roles.KEEP_SUSPECT_KEY)));
    }

    private static String replace(Pattern pattern, String text, Function<MatchResult, String> replacement) {
        return pattern.matcher(text).replaceAll(match -> Matcher.quoteReplacement(replacement.apply(match)));
    }

    private static String swap(String text, String from, String to) {
        String swapped = text;
        for (int i = 0; i < from.length(); i++) {
            swapped = swapped.replace(from.charAt(i), to.charAt(i));
        }
        return swapped;
    }
}
