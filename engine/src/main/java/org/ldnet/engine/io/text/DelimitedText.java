package org.ldnet.engine.io.text;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.TableFormat;
import org.ldnet.engine.io.Wanted;

/** CSV and its relatives. Each separator is tried, and the one that gives the best header is kept. */
public final class DelimitedText implements TableFormat {

    private record Separated(TextFile text, Character separator) implements Lines.Source {
        @Override
        public String name() {
            return text.file().name();
        }

        @Override
        public Lines open() {
            return new CsvLines(text, separator);
        }
    }

    @Override
    public boolean recognises(InputFile file) {
        return true;
    }

    @Override
    public Table open(InputFile file, Wanted wanted, ReadContext context) {
        Dialect dialect = context.dialect();
        TextFile text = TextFile.of(file, dialect.encoding());
        Header best = null;
        BadInputException failure = null;
        for (char separator : separators(dialect.separator())) {
            try {
                Header header = Header.find(new Separated(text, separator), dialect, wanted);
                if (best == null || header.fit() > best.fit()) {
                    best = header;
                }
            } catch (BadInputException e) {
                failure = e;
            }
        }
        if (best == null || (failure != null && best.names().size() < 2)) {
            throw Objects.requireNonNull(failure);
        }
        if (best.names().size() == 1 && dialect.separator() == null && best.hits() == 0) {
            Header spaced = Header.find(new Separated(text, ' '), dialect, wanted);
            best = spaced.hits() > 1 ? spaced : best;
        }
        return TextTable.open(best, wanted, context);
    }

    private static List<Character> separators(@Nullable String given) {
        if (given == null) {
            return List.of('\t', ';', '|', ',');
        }
        return switch (given) {
            case "tab", "\\t" -> List.of('\t');
            case "space" -> List.of(' ');
            default -> {
                if (!given.matches("[^\"#\\r\\n]") || given.length() != 1) {
                    throw new BadInputException(
                            "'" + given + "' cannot be a separator. Give one character, or tab or space.");
                }
                yield List.of(given.charAt(0));
            }
        };
    }
}
