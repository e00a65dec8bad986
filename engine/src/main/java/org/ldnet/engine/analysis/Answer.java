package org.ldnet.engine.analysis;

import java.util.List;
import java.util.function.Supplier;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.view.Figure;

/** What an {@link Analysis} found. */
public final class Answer {
    private final List<MemoryTable> tables;
    private final String summary;
    private final List<String> warnings;
    private final Supplier<Figure> figure;

    Answer(List<MemoryTable> tables, String summary, List<String> warnings, Supplier<Figure> figure) {
        this.tables = tables;
        this.summary = summary;
        this.warnings = warnings.stream().distinct().toList();
        this.figure = figure;
    }

    /** The main result, and then the details. Each analysis says what they hold. */
    public List<MemoryTable> tables() {
        return tables;
    }

    /** The result in a sentence or two. */
    public String summary() {
        return summary;
    }

    /** What the user should know before relying on it. */
    public List<String> warnings() {
        return warnings;
    }

    public Figure figure() {
        return figure.get();
    }
}
