package org.ldnet.engine.internal.io;

import java.util.List;
import java.util.stream.Collectors;
import org.ldnet.engine.data.Text;

/** Names in a message. */
public final class Listing {
    private static final int SHOWN = 20;

    private Listing() {}

    /** In quotation marks, since a name may hold a comma; cut short if there are many. */
    public static String of(List<String> names) {
        String first = names.stream()
                .limit(SHOWN)
                .map(name -> name.isEmpty()
                        ? "'" + Header.UNNAMED + "' (the column without a name)"
                        : "'" + Text.brief(name) + "'")
                .collect(Collectors.joining(", "));
        return names.size() > SHOWN ? first + " and " + (names.size() - SHOWN) + " more" : first;
    }
}
