package org.ldnet.engine.io.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.io.InputFile;

/** A printed report: columns of numbers, below names that may contain spaces and run over several lines. */
record AlignedText(TextFile text, Line header, long firstRow) implements Lines.Source {
    private static final int HEAD = 1 << 16;
    private static final int HEADING_LINES = 4;
    private static final Pattern WORD = Pattern.compile("\\S+");
    /** Two spaces end a name. */
    private static final Pattern PHRASE = Pattern.compile("\\S++(?: \\S++)*+");

    /** Empty unless each number of the first row has a name above it. */
    static Optional<AlignedText> of(TextFile text) {
        List<String> lines = firstLines(text);
        for (int row = 0; row < lines.size(); row++) {
            List<MatchResult> cells = WORD.matcher(lines.get(row)).results().toList();
            if (cells.size() > 1 && cells.stream().allMatch(cell -> Numbers.isNumber(cell.group()))) {
                Line header = heading(lines.subList(0, row), cells);
                return header == null ? Optional.empty() : Optional.of(new AlignedText(text, header, row + 1L));
            }
        }
        return Optional.empty();
    }

    private static List<String> firstLines(TextFile text) {
        try (Reader reader = text.reader()) {
            char[] head = new char[HEAD];
            return new String(head, 0, IOUtils.read(reader, head)).lines().toList();
        } catch (IOException e) {
            throw InputFile.unreadable(text.file().name(), e);
        }
    }

    private static @Nullable Line heading(List<String> above, List<MatchResult> cells) {
        int end = above.size();
        while (end > 0 && isRule(above.get(end - 1))) {
            end--;
        }
        String[] names = new String[cells.size()];
        Arrays.fill(names, "");
        int top = end;
        while (top > Math.max(0, end - HEADING_LINES) && prepend(above.get(top - 1), cells, names)) {
            top--;
        }
        return Arrays.asList(names).contains("") ? null : new Line(top + 1L, names);
    }

    private static boolean isRule(String line) {
        return line.matches("[-=_\\s]*");
    }

    /** Puts a line's phrases before the names of the columns below them. False if it is no part of the heading. */
    private static boolean prepend(String line, List<MatchResult> cells, String[] names) {
        List<MatchResult> phrases = PHRASE.matcher(line).results().toList();
        if (isRule(line) || phrases.size() > names.length) {
            return false;
        }
        boolean full = phrases.size() == names.length;
        int[] columns = IntStream.range(0, phrases.size())
                .map(p -> full ? p : nearest(phrases.get(p), cells))
                .toArray();
        // A title starts at the left, whereas the further lines of names leave the first column free.
        boolean title = !full && columns[0] == 0 && !names[0].isEmpty();
        if (title || Arrays.stream(columns).distinct().count() < columns.length) {
            return false;
        }
        for (int p = 0; p < columns.length; p++) {
            names[columns[p]] = (phrases.get(p).group() + " " + names[columns[p]]).strip();
        }
        return true;
    }

    private static int nearest(MatchResult phrase, List<MatchResult> cells) {
        return IntStream.range(0, cells.size())
                .boxed()
                .min(Comparator.comparingInt(
                        c -> Math.abs(cells.get(c).start() + cells.get(c).end() - phrase.start() - phrase.end())))
                .orElseThrow();
    }

    @Override
    public String name() {
        return text.file().name();
    }

    @Override
    public Character separator() {
        return ' ';
    }

    @Override
    public Lines open() {
        Lines lines = new CsvLines(text, ' ');
        return new Lines() {
            private boolean started;

            @Override
            public @Nullable Line next() {
                if (!started) {
                    started = true;
                    return header;
                }
                Line line = lines.next();
                while (line != null && line.number() < firstRow) {
                    line = lines.next();
                }
                return line;
            }

            @Override
            public boolean endsWhole() {
                return lines.endsWhole();
            }

            @Override
            public void close() {
                lines.close();
            }
        };
    }
}
