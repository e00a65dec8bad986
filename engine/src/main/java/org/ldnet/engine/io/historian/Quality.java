package org.ldnet.engine.io.historian;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TagColumns;
import org.ldnet.engine.data.Tags;
import org.ldnet.engine.data.Text;

/** Tells the rows that a historian vouches for. An empty cell marks nothing. */
final class Quality {
    private static final Pattern GOOD = Pattern.compile("(?i)good.*|ok|true|gut|19[2-9]|20\\d|21\\d");
    private static final Pattern BAD = Pattern.compile("(?i)(bad|uncertain|questionable|doubtful|suspect).*|false");
    private static final Pattern RAISED = Pattern.compile("(?i)true|yes|-?1");
    private static final int MOST_MARKS = 1000;

    private final int column;

    /** A flag that some historians write beside the quality. */
    private final int questionable;

    private final Predicate<String> good;
    private final Map<String, Boolean> verdicts = new HashMap<>();

    Quality(Table table, Schema schema, Tags tags) {
        boolean none = Tags.NO_QUALITY.equals(tags.quality());
        String name = tags.quality() != null
                ? tags.quality()
                : TagColumns.quality(schema)
                        .filter(found -> !tags.columns().contains(found))
                        .orElse(null);
        column = none || name == null ? -1 : schema.require(name, "quality");
        questionable = none || schema.find("Questionable") == column ? -1 : schema.find("Questionable");
        List<String> given = tags.good().stream().map(Text::name).toList();
        if (column < 0 && !given.isEmpty()) {
            throw new BadInputException("%s has no column of qualities. Name it (%s), or leave out %s."
                    .formatted(table.name(), Tags.QUALITY_KEY, Tags.GOOD_KEY));
        }
        good = column < 0 || !given.isEmpty()
                ? mark -> given.stream().anyMatch(mark::equalsIgnoreCase)
                : convention(table);
    }

    /** The code 0 is good in some historians and bad in others, so only a column with no other mark makes it good. */
    private Predicate<String> convention(Table table) {
        Set<String> marks = new TreeSet<>(Text.NAME_ORDER);
        try (Cursor row = table.open()) {
            while (marks.size() < MOST_MARKS && row.next()) {
                String mark = Text.name(row.text(column));
                if (mark != null && marks.add(mark) && GOOD.matcher(mark).matches()) {
                    return GOOD.asMatchPredicate();
                }
            }
        }
        if (marks.equals(Set.of("0")) || marks.stream().allMatch(BAD.asMatchPredicate())) {
            return "0"::equals;
        }
        throw new BadInputException(
                "%s: column '%s' (quality) holds %s, which does not tell what is good. List the good ones (%s), or give %s as the quality (%s)."
                        .formatted(
                                table.name(),
                                table.schema().column(column).name(),
                                Text.brief(String.join(", ", marks)),
                                Tags.GOOD_KEY,
                                Tags.NO_QUALITY,
                                Tags.QUALITY_KEY));
    }

    /** The mark that speaks against a row; null if none does. */
    @Nullable
    String fault(Cursor row) {
        if (questionable >= 0
                && RAISED.matcher(Objects.requireNonNullElse(Text.name(row.text(questionable)), ""))
                        .matches()) {
            return "Questionable";
        }
        String mark = column < 0 ? null : Text.name(row.text(column));
        if (verdicts.size() > MOST_MARKS) {
            verdicts.clear();
        }
        return mark == null || verdicts.computeIfAbsent(mark, good::test) ? null : mark;
    }
}
