package org.ldnet.engine.io.text;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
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
        if (file.head().length == 0) {
            throw Header.empty(file.name());
        }
        TextFile text = TextFile.of(file, dialect.encoding());
        if (dialect.encoding() == null && !text.charset().name().matches("US-ASCII|UTF-.*|windows-1252")) {
            context.notes()
                    .accept("%s: the encoding is taken to be %s. If names look wrong, give --encoding."
                            .formatted(file.name(), text.charset()));
        }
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
        if (dialect.separator() == null && best.hits() == 0 && !TableShape.isTable(best)) {
            best = spaced(text, dialect, wanted).orElse(best);
        }
        if (best.names().stream().anyMatch(name -> name.indexOf(0) >= 0)) {
            throw new BadInputException(file.name()
                    + " has zero bytes in its header. If it is UTF-16, give --encoding UTF-16LE or UTF-16BE.");
        }
        return TextTable.open(best, wanted, context);
    }

    /** Spaces are the last resort, since any text has them. Of two headers, the upper one is a title. */
    private static Optional<Header> spaced(TextFile text, Dialect dialect, Wanted wanted) {
        return Stream.<Lines.Source>concat(Stream.of(new Separated(text, ' ')), AlignedText.of(text).stream())
                .map(source -> Header.find(source, dialect, wanted))
                .filter(header -> header.hits() > 1 || TableShape.isTable(header))
                .max(Comparator.comparingLong(Header::hits)
                        .thenComparingLong(header -> header.line().number()));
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
