package org.ldnet.engine.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.view.Figure;

/** What an {@link Analysis} found. */
public final class Answer {
    private final List<MemoryTable> tables;
    private final MemoryTable values;
    private final @Nullable Supplier<MemoryTable> inputs;
    private final String summary;
    private final List<String> warnings;
    private final Supplier<Figure> figure;

    /** @param values the row of {@link #values} but for its last cell, the summary */
    Answer(
            List<MemoryTable> tables,
            MemoryTable.Builder values,
            @Nullable Supplier<MemoryTable> inputs,
            String summary,
            List<String> warnings,
            Supplier<Figure> figure) {
        this.tables = tables;
        this.values = values.add(summary).build();
        this.inputs = inputs;
        this.summary = summary;
        this.warnings = warnings.stream().distinct().toList();
        this.figure = figure;
    }

    /** The main result, and then the details. Each analysis says what they hold. */
    public List<MemoryTable> tables() {
        return tables;
    }

    /** The result as one row of named numbers and texts. A number may be NaN; no text is missing. */
    public MemoryTable values() {
        return values;
    }

    /** The {@link InputTable} with which the Predictor gives the same numbers, if the analysis finds inputs. */
    public Optional<MemoryTable> inputs() {
        return Optional.ofNullable(inputs).map(Supplier::get);
    }

    /** The result in a sentence or two. */
    public String summary() {
        return summary;
    }

    /** What the user should know before relying on it. */
    public List<String> warnings() {
        return warnings;
    }

    /** It carries the warnings. */
    public Figure figure() {
        return figure.get().warnings(warnings);
    }
}
