package org.ldnet.engine.io.dates;

import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.io.text.BadCell;

/** Refuses times with an offset beside times without one, which would be hours apart if the latter counted as UTC. */
public final class ZoneCheck {
    private @Nullable String firstWithOffset;
    private @Nullable String firstWithoutOffset;

    void add(String cell, @Nullable ZoneId zone, String table) throws BadCell {
        if (zone == null && firstWithoutOffset == null) {
            firstWithoutOffset = "'" + cell + "' in " + table;
        } else if (zone != null && !zone.equals(ZoneOffset.UTC) && firstWithOffset == null) {
            firstWithOffset = "'" + cell + "' in " + table;
        }
        if (firstWithOffset != null && firstWithoutOffset != null) {
            throw new BadCell(
                    "but %s has a time zone and %s has none. Give the zone of the times without one (--time-zone)."
                            .formatted(firstWithOffset, firstWithoutOffset));
        }
    }
}
