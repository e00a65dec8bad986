package org.ldnet.cli;

import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Names separated by commas in one argument. A comma inside brackets, or after a backslash, belongs to the name. */
record Names(List<String> list) {

    static List<String> all(List<Names> arguments) {
        return arguments.stream().flatMap(names -> names.list().stream()).toList();
    }

    static final class Converter implements CommandLine.ITypeConverter<Names> {
        private static final Pattern COMMA = Pattern.compile("(?<!\\\\),(?![^(\\[]*[)\\]])");

        @Override
        public Names convert(String argument) {
            return new Names(COMMA.splitAsStream(argument)
                    .map(name -> name.replace("\\,", ",").strip())
                    .filter(name -> !name.isEmpty())
                    .toList());
        }
    }
}
