package org.ldnet.engine.io.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fields on one set of points at one time.
 *
 * @param variant which case of a parameter sweep it belongs to; empty if the file holds one run
 * @param time NaN if the file does not say
 * @param geometry the mesh that the points belong to, if there is one
 */
public record FieldBlock(
        String file,
        String variant,
        double time,
        long rows,
        Array coordinates,
        List<Array> fields,
        @Nullable Geometry geometry) {

    public FieldBlock(Place place, double time, long rows, Array coordinates, List<Array> fields) {
        this(place.file().name(), "", time, rows, coordinates, fields, null);
    }

    /** The same at another time, unless that is NaN. */
    public FieldBlock at(double when) {
        return Double.isNaN(when) ? this : new FieldBlock(file, variant, when, rows, coordinates, fields, geometry);
    }

    /** The same points and time with other fields. */
    public FieldBlock with(String ofCase, List<Array> others) {
        return new FieldBlock(file, ofCase, time, rows, coordinates, others, geometry);
    }

    List<String> columns() {
        return fields.stream().flatMap(field -> field.columns().stream()).toList();
    }
}
