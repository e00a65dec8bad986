package org.ldnet.engine.io.comsol;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.FieldBlock;

/**
 * One case of a parameter sweep at one time.
 *
 * @param time NaN for a stationary one
 */
record Solution(Map<String, Double> parameters, double time) {
    static final Solution STATIONARY = new Solution(Map.of(), Double.NaN);

    /** In the languages of COMSOL's user interface. */
    private static final Pattern TIME = Pattern.compile("t|(?iu:time|zeit|temps|tiempo|tempo|время)|时间|時間|시간");

    private static final Pattern TIME_UNIT = Pattern.compile("|[fpnuµμm]?s|min|h|d|a|yr");

    /** A sweep over a thickness may call it {@code t} too. The unit is empty if the file gives none. */
    static boolean isTime(String name, String unit) {
        return TIME.matcher(name).matches() && TIME_UNIT.matcher(unit).matches();
    }

    /** The name of the case; empty without a sweep. */
    String variant() {
        return parameters.entrySet().stream()
                .map(parameter -> parameter.getKey() + "=" + Text.number(parameter.getValue()))
                .collect(Collectors.joining(" "));
    }

    /** This solution's fields on the points of a block, followed by its parameters as columns. */
    FieldBlock on(FieldBlock points, List<Array> fields) {
        List<Array> all = new ArrayList<>(fields);
        parameters.forEach((name, value) -> {
            if (fields.stream().noneMatch(field -> field.columns().contains(name))) {
                all.add(new Array(List.of(name), () -> () -> value));
            }
        });
        return points.with(variant(), all).at(time);
    }
}
