package org.ldnet.engine.io.simulation;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.ldnet.engine.data.BadInputException;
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
