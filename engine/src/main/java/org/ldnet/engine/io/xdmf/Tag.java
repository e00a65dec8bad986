package org.ldnet.engine.io.xdmf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.ldnet.engine.io.simulation.Place;

/** An element of an XDMF file. */
final class Tag {
    private static final Pattern SPACE = Pattern.compile("[\\s,]+");

    final String name;
    final Place place;
    final List<Tag> children = new ArrayList<>(0);

    /** Has a mark of {@link InlineNumbers} in place of each long list of numbers. */
    final StringBuilder text = new StringBuilder(0);

    private final Map<String, String> attributes;

    /** @param attributes by their names in lower case */
    Tag(String name, Map<String, String> attributes, Place place) {
        this.name = name;
        this.attributes = attributes;
        this.place = place;
    }

    boolean is(String other) {
        return name.equalsIgnoreCase(other);
    }

    /** The first that the element has of some attributes that mean the same; else empty. */
    String get(String... names) {
        for (String attribute : names) {
            String value = attributes
                    .getOrDefault(attribute.toLowerCase(Locale.ROOT), "")
                    .strip();
            if (!value.isEmpty()) {
                return value;
            }
        }
        return "";
    }

    /** The same in lower case, since writers spell keywords in any. */
    String keyword(String... names) {
        return get(names).toLowerCase(Locale.ROOT);
    }

    long[] counts(String... names) {
        return countsIn(get(names), names[0]);
    }

    long[] countsIn(String list, String what) {
        return Arrays.stream(words(list))
                .mapToLong(word -> place.count(word, what))
                .toArray();
    }

    static String[] words(CharSequence list) {
        return SPACE.splitAsStream(list).filter(word -> !word.isEmpty()).toArray(String[]::new);
    }
}
