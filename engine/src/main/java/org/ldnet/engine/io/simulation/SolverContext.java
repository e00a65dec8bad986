package org.ldnet.engine.io.simulation;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.TableFiles;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.dates.ZoneCheck;

/** What one set of solvers' files is read with. The files are read several times, but each note is given once. */
public final class SolverContext {
    public final Wanted wanted;
    public final SolverOptions options;
    public final CaseParts parts;
    final ReadContext context;

    private final Set<String> noted = new HashSet<>();
    private String timeName = "time";

    SolverContext(Wanted wanted, SolverOptions options, ReadContext context) {
        this.wanted = wanted;
        this.options = options;
        this.context = context;
        parts = new CaseParts(options.parts());
    }

    public void note(String text) {
        note(text, text);
    }

    /** Gives only the first note on a topic, which may hold for thousands of files. */
    public void note(String topic, String text) {
        if (noted.add(topic)) {
            context.notes().accept(text);
        }
    }

    /** A table keeps its own name for the time, unless the user gives one. */
    public void timeIsCalled(String name) {
        timeName = name;
    }

    String timeName() {
        return Objects.requireNonNullElse(wanted.time(), timeName);
    }

    /** Whether some files have a field for each wanted value. */
    boolean isServedBy(List<SolverFile> sources) {
        Set<String> own =
                sources.stream().flatMap(source -> source.fields().stream()).collect(Collectors.toSet());
        Set<String> fields = own.stream()
                .map(field -> Schema.fold(context.dialect().renamed(field, own)))
                .collect(Collectors.toSet());
        return !fields.isEmpty() && wanted.values().stream().map(Schema::fold).allMatch(fields::contains);
    }

    /** Opens a plain table to see what it holds, and gives no notes. */
    Optional<Table> peek(Path path, Wanted columns) {
        try {
            return Optional.of(new TableFiles(new ReadContext(context.dialect(), new ZoneCheck(), note -> {}), false)
                    .open(path, columns));
        } catch (BadInputException notATable) {
            return Optional.empty();
        }
    }
}
