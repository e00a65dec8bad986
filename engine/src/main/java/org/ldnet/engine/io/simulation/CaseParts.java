package org.ldnet.engine.io.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.reading.ColumnNames;

/** Chooses among the named parts of a case. Unless the user names some, those are all but the patches of its boundary. */
public final class CaseParts {
    /** What OpenFOAM calls the part that is not a patch, and the group of the others. */
    static final String INTERNAL = "internal";

    static final String BOUNDARY = "boundary";

    private final List<String> wanted;
    private final Set<String> seen = new TreeSet<>();
    private final Set<String> leftOut = new TreeSet<>();

    CaseParts(List<String> wanted) {
        this.wanted = wanted;
    }

    /**
     * Whether to read a part.
     *
     * @param part the names of its groups and its own, with slashes between them; empty if it has none
     * @param all the parts of its case
     */
    public boolean isChosen(String part, Collection<String> all) {
        if (part.isEmpty()) {
            return true;
        }
        seen.add(part);
        if (!wanted.isEmpty()) {
            return wanted.stream().anyMatch(name -> isIn(part, name));
        }
        if (isIn(part, BOUNDARY) && !all.stream().allMatch(other -> isIn(other, BOUNDARY))) {
            leftOut.add(part);
            return false;
        }
        return true;
    }

    private static boolean isIn(String part, String name) {
        return ("/" + part + "/").contains("/" + name + "/");
    }

    /** Once all files have been seen: refuses a name that is no part, and says what was left out. */
    void check(SolverContext reading) {
        for (String name : wanted) {
            if (seen.stream().noneMatch(part -> isIn(part, name))) {
                throw new BadInputException("The files have no part '%s'. %s"
                        .formatted(
                                Text.brief(name),
                                seen.isEmpty()
                                        ? "They name no parts, so leave the parts (part) empty."
                                        : "Choose among: " + listed(seen) + "."));
            }
        }
        if (!leftOut.isEmpty()) {
            reading.note(
                    "The patches are left out: %s. To read some, name the parts (part).".formatted(listed(leftOut)));
        }
    }

    private static String listed(Set<String> names) {
        return ColumnNames.of(new ArrayList<>(names));
    }
}
