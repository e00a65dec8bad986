package org.ldnet.engine.io.tecplot;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.io.simulation.TextRows;

/** Tecplot's ASCII files: the variables' names, and then zones of points or blocks, ordered or with listed cells. */
public final class TecplotAscii implements SolverFormat {
    private static final Pattern START = Pattern.compile(
            "(?i)\\uFEFF?(\\s*+#[^\\n]*+){0,99}+\\s*+((TITLE|FILETYPE|VARIABLES)\\s*+=|ZONE\\s++\\w++\\s*+=)");
    private static final Pattern CONTENT =
            Pattern.compile("(?im)^\\W?\\s*+(VARIABLES\\s*+=|ZONE\\s)|\"\\s*+,?\\s*+VARIABLES\\s*+=");
    private static final Pattern BINARY = Pattern.compile("#!(TDV|SZPLT)");
    private static final Set<String> RECORDS = Set.of(
            "TITLE",
            "FILETYPE",
            "VARIABLES",
            "ZONE",
            "TEXT",
            "GEOMETRY",
            "CUSTOMLABELS",
            "DATASETAUXDATA",
            "VARAUXDATA");

    @Override
    public boolean recognises(String name, String head) {
        return BINARY.matcher(head).lookingAt()
                || (START.matcher(head).lookingAt() && CONTENT.matcher(head).find());
    }

    /** A file of several times is found to be a whole run when it is read. */
    @Override
    public Span span(Path path) {
        return Span.STEP;
    }

    @Override
    public Rank rank() {
        return Rank.EXPORT;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        Place start = Place.start(path);
        if (BINARY.matcher(SolverFormat.head(path)).lookingAt()) {
            throw start.refuse("Tecplot's binary files are not read", "Write the data as ASCII (.dat), or as VTK.");
        }
        try (Tokens in = new Tokens.Mark(start, 0, 0).open()) {
            Records file = new Records(in);
            file.read();
            return new ZoneBlocks(TextRows.distinct(file.variables), reading).of(file.zones);
        }
    }

    private static final class Records {
        private final Tokens in;
        private final List<String> variables = new ArrayList<>();
        private final List<Zone> zones = new ArrayList<>();

        /** The keyword of the next record, if the one before had to read it to find its own end. */
        private String pending = "";

        Records(Tokens in) {
            this.in = in;
        }

        void read() {
            while (!pending.isEmpty() || in.atNumber() || in.peek() >= 0) {
                Place place = in.place();
                if (pending.isEmpty() && in.atNumber()) {
                    if (!zones.isEmpty()) {
                        throw place.refuse(
                                "there are more numbers than the zone's header declares", "Correct its sizes.");
                    }
                    zone(new ZoneHeader(place, Map.of()));
                    continue;
                }
                String keyword = pending.isEmpty() ? keyword(in.word()) : pending;
                pending = "";
                in.skipEquals();
                switch (keyword) {
                    case "VARIABLES" -> {
                        variables.clear();
                        variables.addAll(words());
                    }
                    case "ZONE" -> zone(new ZoneHeader(place, settings()));
                    case "TITLE", "CUSTOMLABELS" -> words();
                    case "TEXT", "DATASETAUXDATA" -> settings();
                    case "VARAUXDATA" -> {
                        in.word();
                        settings();
                    }
                    case "FILETYPE" -> {
                        if (keyword(in.word()).equals("SOLUTION")) {
                            throw place.refuse(
                                    "Tecplot files whose grid is in another file are not read",
                                    "Write grid and solution into one file.");
                        }
                    }
                    default ->
                        throw place.refuse(
                                "the Tecplot record '%s' is not read".formatted(Text.brief(keyword)),
                                "Write the file with its zones alone.");
                }
            }
        }

        private static String keyword(String word) {
            return word.replace("\uFEFF", "").toUpperCase(Locale.ROOT);
        }

        private void zone(ZoneHeader header) {
            if (variables.isEmpty()) {
                throw header.place()
                        .refuse(
                                "the Tecplot file does not name its variables",
                                "Add a line such as VARIABLES = x, y, T.");
            }
            zones.add(new Zone(header, variables.size(), zones, in));
        }

        /** The words up to the next record or number. */
        private List<String> words() {
            List<String> words = new ArrayList<>();
            while (pending.isEmpty() && in.peek() >= 0 && !in.atNumber()) {
                boolean quoted = in.peek() == '"';
                String word = in.word();
                if (!quoted && RECORDS.contains(keyword(word))) {
                    pending = keyword(word);
                } else {
                    words.add(word.strip());
                }
            }
            return words;
        }

        private Map<String, String> settings() {
            Map<String, String> settings = new HashMap<>();
            while (pending.isEmpty() && in.peek() >= 0 && !in.atNumber()) {
                String key = keyword(in.word());
                if (key.equals("AUXDATA")) {
                    key += " " + in.word();
                }
                if (RECORDS.contains(key)) {
                    pending = key;
                } else if (in.skipEquals()) {
                    settings.put(key, in.word());
                } else if (key.matches("(FE)?(POINT|BLOCK)")) {
                    settings.put("F", key);
                } else {
                    throw in.place().refuse("'%s' has no value".formatted(Text.brief(key)), "Correct the header.");
                }
            }
            return settings;
        }
    }
}
