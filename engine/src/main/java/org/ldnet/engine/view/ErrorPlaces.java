package org.ldnet.engine.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.selection.LargestError;
import org.ldnet.engine.view.chart.Sensor;
import org.ldnet.engine.view.chart.Units;

/** Says where and when the largest errors were, such as "sample r12, t = 40 s, x = 0.1 m". */
record ErrorPlaces(List<LargestError> errors, Encoding encoding, Units units, List<Sensor> sensors) {
    /** The head of such a column. training.css sets its cells as words. */
    static final String HEAD = "Where and when";

    private static final int TIME_DIGITS = 10;
    private static final int COORDINATE_DIGITS = 7;

    /** Of an output in any sample, with that sample's name. */
    String of(String output) {
        return largest(output, error -> true)
                .map(error -> describe(error, true))
                .orElse("");
    }

    String of(String output, String sample) {
        return largest(output, error -> error.sample().equals(sample))
                .map(error -> describe(error, false))
                .orElse("");
    }

    private Optional<LargestError> largest(String output, Predicate<LargestError> among) {
        int number = encoding.roles().outputs().indexOf(output);
        return errors.stream()
                .filter(error -> error.output() == number)
                .filter(among)
                .max(Comparator.comparingDouble(LargestError::size));
    }

    private String describe(LargestError error, boolean named) {
        Roles roles = encoding.roles();
        List<String> parts = new ArrayList<>();
        if (named && !error.sample().isEmpty()) {
            parts.add("sample " + error.sample());
        }
        if (!roles.isSteady()) {
            parts.add(
                    encoding.timeIsDate()
                            ? Times.format(error.time())
                            : value(roles.time(), error.time(), TIME_DIGITS));
        }
        double[] point = IntStream.range(0, roles.space().size())
                .mapToDouble(error.point()::get)
                .toArray();
        String sensor = Sensor.nameAt(sensors, point);
        if (!sensor.isEmpty()) {
            parts.add(sensor);
        }
        for (int axis = 0; axis < point.length; axis++) {
            parts.add(value(roles.space().get(axis), point[axis], COORDINATE_DIGITS));
        }
        return String.join(", ", parts);
    }

    private String value(String column, double value, int digits) {
        return column + " = " + units.amount(Digits.of(value, digits), column);
    }
}
