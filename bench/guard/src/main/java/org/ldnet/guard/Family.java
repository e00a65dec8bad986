package org.ldnet.guard;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** A kind of generated data. */
sealed interface Family permits Plant, Trait {
    String name();

    /** The usual numbers of training runs. */
    List<Integer> sizes();

    Dataset generate(int runs, Random random);

    default String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static List<Family> all() {
        return Stream.<Family>concat(Stream.of(Plant.values()), Stream.of(Trait.values()))
                .toList();
    }

    /** By its key or its name. */
    static Family of(String text) {
        return all().stream()
                .filter(family -> family.key().equals(text) || family.name().equalsIgnoreCase(text))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException(
                        "Choose from " + all().stream().map(Family::key).toList()));
    }
}
