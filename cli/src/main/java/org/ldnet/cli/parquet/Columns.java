package org.ldnet.cli.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.parquet.ColumnSource.Implied;
import org.ldnet.cli.parquet.ColumnSource.Stored;
import org.ldnet.cli.parquet.ParquetFile.Field;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Column.Kind;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.reading.ColumnNames;
import org.ldnet.engine.io.ParquetDataset;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.dates.Dates;
import org.ldnet.engine.io.text.Numbers;

/** A file's columns as pandas shows them: the index, the stored columns, and those that its folders' names give. */
final class Columns {
    private static final int FIRST_ROWS = 1000;
    private static final String UNNAMED_INDEX = "__index_level_0__";
    private static final String MISSING_PARTITION = "__HIVE_DEFAULT_PARTITION__";

    final List<Column> columns = new ArrayList<>();
    final List<ColumnSource> sources = new ArrayList<>();

    private final ParquetFile file;
    private final Wanted wanted;
    private final Set<String> folded;
    private final List<String> storedNames;
    private final ReadContext context;

    Columns(ParquetFile file, Wanted wanted, ReadContext context) throws IOException {
        this.file = file;
        this.wanted = wanted;
        this.context = context;
        folded = Set.copyOf(wanted.folded());
        storedNames = IntStream.range(0, file.fields().size())
                .mapToObj(field -> storedName(field).strip())
                .toList();
        ArrowSchema arrow = ArrowSchema.of(file.metadata().get("ARROW:schema"));
        PandasMetadata pandas = PandasMetadata.of(file.metadata().get("pandas"));
        List<Integer> indexFirst = IntStream.range(0, file.fields().size())
                .boxed()
                .sorted(Comparator.comparing(field -> !pandas.index().contains(storedName(field))))
                .toList();
        for (int field : indexFirst) {
            addStored(field, arrow, pandas.periods().contains(storedName(field)));
        }
        addPartitions();
        if (pandas.range() != null) {
            addRange(pandas.range());
        }
    }

    private String storedName(int field) {
        return file.fields().get(field).element().getName();
    }

    /** An index without a name is called as in the CSV file that pandas would write. */
    private String name(String stored) {
        String name = context.dialect().renamed(stored.strip(), storedNames);
        if ((name.isEmpty() || name.equals(UNNAMED_INDEX)) && !isWanted(name)) {
            return isWanted(ColumnNames.UNNAMED)
                    ? ColumnNames.UNNAMED
                    : context.dialect().renamed("", storedNames);
        }
        return name;
    }

    private boolean isWanted(String name) {
        return folded.contains(Schema.fold(name));
    }

    private boolean has(String name) {
        return columns.stream().anyMatch(column -> column.name().equals(name));
    }

    private void addStored(int index, ArrowSchema arrow, boolean periods) throws IOException {
        Field field = file.fields().get(index);
        String name = name(storedName(index));
        // Times and samples are matched with those of other tables.
        boolean tidy = !wanted.values().contains(name)
                && Stream.of(wanted.time(), wanted.sample())
                        .anyMatch(key -> key != null && Schema.fold(key).equals(Schema.fold(name)));
        ValueType type = field.isNested() || periods ? null : ValueType.of(field.element(), arrow, tidy);
        if (type != null) {
            Stored source = new Stored(index, type);
            add(name, type.kind() == Kind.TEXT && isWanted(name) ? kind(firstCells(source)) : type.kind(), source);
        } else if (periods) {
            addUnread(name, "periods", "Convert them to dates, as with to_timestamp().");
        } else {
            addUnread(
                    name,
                    field.isNested() ? "lists or records" : "binary values",
                    "Save it as columns of numbers or text, with one value in each cell.");
        }
    }

    /** Such a column is named only if it is chosen, or if its cells are copied. */
    private void addUnread(String name, String what, String fix) {
        String cause = "%s: column '%s' holds %s, which are not read"
                .formatted(file.input().name(), name, what);
        if (wanted.all().contains(name)) {
            throw new BadInputException(cause + ". " + fix);
        }
        AtomicBoolean noted = new AtomicBoolean();
        add(name, Kind.TEXT, new Implied(Kind.TEXT, row -> {
            if (!noted.getAndSet(true)) {
                context.notes().accept(cause + ", so it is left empty. " + fix);
            }
            return null;
        }));
    }

    private void addPartitions() {
        for (Path folder : ParquetDataset.partitions(file.input().path())) {
            String[] pair = String.valueOf(folder.getFileName()).split("=", 2);
            String name = name(unescape(pair[0]));
            String value = pair[1].equals(MISSING_PARTITION) ? null : unescape(pair[1]);
            if (!has(name)) {
                Kind kind = kind(Stream.ofNullable(value).toList());
                add(name, kind, new Implied(kind, row -> value));
            }
        }
    }

    private static String unescape(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    /** The part of a larger frame keeps the range of the whole, which no longer says what its own rows were. */
    private void addRange(PandasMetadata.Range range) {
        String name = name(range.name());
        if (name.isEmpty() || has(name)) {
            return;
        }
        if (range.size() == file.rows()) {
            columns.add(0, Column.number(name));
            sources.add(0, new Implied(Kind.NUMBER, row -> Long.toString(range.start() + row * range.step())));
        } else {
            addUnread(name, "the index values of a larger table", "Save the table after reset_index().");
        }
    }

    private void add(String name, Kind kind, ColumnSource source) {
        columns.add(new Column(name, kind));
        sources.add(source);
    }

    private List<String> firstCells(ColumnSource source) throws IOException {
        List<@Nullable String> cells = new ArrayList<>();
        try (RowGroups rows = new RowGroups(file)) {
            while (cells.size() < FIRST_ROWS && rows.next()) {
                cells.add(source.text(rows));
            }
        }
        return cells.stream().filter(Objects::nonNull).map(String::strip).toList();
    }

    /** Text that is mostly dates or numbers counts as those, as it does in a CSV file. */
    private Kind kind(List<String> cells) {
        List<String> filled = cells.stream()
                .filter(cell ->
                        !Numbers.isMissing(cell) && !context.dialect().missing().contains(cell))
                .toList();
        Dates dates = new Dates(context.dialect().dateFormat(), null);
        if (2 * filled.stream().filter(dates::looksLikeOne).count() > filled.size()) {
            return Kind.DATE_TIME;
        }
        return 2 * filled.stream().filter(Numbers::isNumber).count() >= filled.size() ? Kind.NUMBER : Kind.TEXT;
    }
}
