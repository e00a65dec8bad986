package org.ldnet.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine;

/**
 * Names separated by commas in one argument. A comma belongs to a name inside brackets, after a backslash, or where
 * only that reading names the table's columns.
 *
 * @param pieces the text between the other commas, with its spaces
 */
record Names(List<String> pieces) {
    private static final int MOST_PIECES_IN_A_NAME = 8;

    /** Each piece as a name. */
    static List<String> all(List<Names> arguments) {
        return in(arguments, name -> true);
    }

    /** Every name that the arguments could mean. */
    static List<String> possible(List<Names> arguments) {
        return arguments.stream()
                .flatMap(names -> IntStream.range(0, names.pieces.size())
                        .boxed()
                        .flatMap(from -> IntStream.rangeClosed(from + 1, names.reach(from))
                                .mapToObj(to -> names.name(from, to))))
                .distinct()
                .toList();
    }

    /** The names, with neighbouring pieces joined if some piece alone is not a column. */
    static List<String> in(List<Names> arguments, Predicate<String> isColumn) {
        List<String> found = new ArrayList<>();
        for (Names names : arguments) {
            boolean apart = names.pieces.stream().map(String::strip).allMatch(isColumn);
            int from = 0;
            while (from < names.pieces.size()) {
                int to = apart ? from + 1 : names.reach(from);
                while (to > from + 1 && !isColumn.test(names.name(from, to))) {
                    to--;
                }
                found.add(names.name(from, to));
                from = to;
            }
        }
        return found;
    }

    /** An argument that is one name, in which a backslash before a comma is allowed but not needed. */
    static String single(String argument) {
        return argument.replace("\\,", ",");
    }

    private int reach(int from) {
        return Math.min(pieces.size(), from + MOST_PIECES_IN_A_NAME);
    }

    private String name(int from, int to) {
        return String.join(",", pieces.subList(from, to)).strip();
    }

    static final class Converter implements CommandLine.ITypeConverter<Names> {
        private static final Pattern COMMA = Pattern.compile("(?<!\\\\),(?![^(\\[]*[)\\]])");

        @Override
        public Names convert(String argument) {
            return new Names(COMMA.splitAsStream(argument)
                    .map(Names::single)
                    .filter(piece -> !piece.isBlank())
                    .toList());
        }
    }

    static final class SingleConverter implements CommandLine.ITypeConverter<String> {
        @Override
        public String convert(String argument) {
            return single(argument);
        }
    }
}
