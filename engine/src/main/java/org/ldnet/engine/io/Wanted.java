package org.ldnet.engine.io;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;

/**
 * The columns that will be asked for. They show which line is the header, and which sheet is the table.
 *
 * @param time one column, or a column of dates and one of times of day with a comma between them
 * @param values the columns that the table is read for
 * @param others columns that it may also have
 * @param space those of the others that are coordinates
 * @param ownFile whether LDNet wrote the file, which must then end with a line end
 * @param steady whether the user has chosen no time, as opposed to not having named it
 * @param elsewhere names of roles that are read from other tables, and so stand for none of these columns
 * @param mayBeEmpty whether a file with only a header is a table without rows, and no mistake
 */
public record Wanted(
        @Nullable String sample,
        @Nullable String time,
        List<String> values,
        List<String> others,
        List<String> space,
        boolean ownFile,
        boolean steady,
        List<String> elsewhere,
        boolean mayBeEmpty) {
    /** An empty name for the time stands for steady runs. */
    public Wanted(
            @Nullable String sample,
            @Nullable String time,
            List<String> values,
            List<String> others,
            List<String> space,
            boolean ownFile) {
        this(
                sample,
                "".equals(time) ? null : time,
                values,
                others,
                space,
                ownFile,
                "".equals(time),
                List.of(),
                ownFile);
    }

    public Wanted(
            @Nullable String sample, @Nullable String time, List<String> values, List<String> others, boolean ownFile) {
        this(sample, time, values, others, List.of(), ownFile);
    }

    public Wanted(@Nullable String sample, @Nullable String time, List<String> values, List<String> others) {
        this(sample, time, values, others, false);
    }

    public static Wanted columns(Collection<String> columns) {
        return new Wanted(null, null, List.copyOf(columns), List.of());
    }

    public static Wanted observations(Roles roles) {
        return new Wanted(
                roles.sample(),
                roles.time(),
                roles.outputs(),
                Stream.concat(roles.pointColumns().stream(), roles.inputs().stream())
                        .toList(),
                roles.space(),
                false);
    }

    public static Wanted inputs(Roles roles) {
        return new Wanted(roles.sample(), roles.time(), roles.inputs(), List.of()).beside(roles.names());
    }

    /** The same, where these names have roles too. */
    public Wanted beside(Collection<String> roles) {
        return new Wanted(sample, time, values, others, space, ownFile, steady, List.copyOf(roles), mayBeEmpty);
    }

    /** The same, where a file may have only a header. */
    public Wanted orEmpty() {
        return new Wanted(sample, time, values, others, space, ownFile, steady, elsewhere, true);
    }

    /** The same, with more columns that the table may have. */
    Wanted and(List<String> more) {
        List<String> all = Stream.concat(others.stream(), more.stream()).toList();
        return new Wanted(sample, time, values, all, space, ownFile, steady, elsewhere, mayBeEmpty);
    }

    /** The schema in which to look up the wanted columns, so that none takes another's. */
    public Schema bind(Schema schema) {
        return schema.reserving(all()).reserving(elsewhere);
    }

    public List<String> all() {
        return Stream.of(Stream.of(sample, time).filter(Objects::nonNull), values.stream(), others.stream())
                .flatMap(names -> names)
                .toList();
    }

    /** As {@link Schema#fold} spells them, with both parts of a time in two columns. */
    public List<String> folded() {
        Stream<String> parts = time == null ? Stream.empty() : Stream.of(time.split(","));
        return Stream.concat(all().stream(), parts).map(Schema::fold).toList();
    }
}
