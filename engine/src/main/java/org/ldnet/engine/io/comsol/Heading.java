package org.ldnet.engine.io.comsol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name such as {@code T (K) @ t=10, P=5 W}: an expression, and the solution that it was evaluated for. */
record Heading(String expression, Solution solution) {
    private static final String SETTING = "([\\p{L}\\w.]++)=([-+]?\\d++\\.?\\d*+(?:[Ee][-+]?\\d++)?)";
    private static final Pattern FIRST = Pattern.compile(" @ (?:\\d++: )?" + SETTING);
    private static final Pattern NEXT = Pattern.compile("[,;] ?" + SETTING);
    private static final Pattern WITH_UNIT = Pattern.compile(SETTING + " ([^\\s,;\"=]++)");

    /** The headings of a line, with or without anything between them. None if the line does not end with one. */
    static List<Heading> all(String text) {
        // Only in the last heading is it plain where a unit ends.
        Map<String, String> units = new HashMap<>();
        WITH_UNIT
                .matcher(text.substring(text.lastIndexOf(" @ ") + 1))
                .results()
                .forEach(setting -> units.put(setting.group(1), setting.group(3)));
        List<Heading> headings = new ArrayList<>();
        Matcher first = FIRST.matcher(text);
        Matcher next = NEXT.matcher(text);
        int end = 0;
        while (first.find(end)) {
            String expression = text.substring(end, first.start());
            Map<String, Double> parameters = new LinkedHashMap<>();
            double time = Double.NaN;
            Matcher setting = first;
            do {
                String name = setting.group(1);
                String unit = units.getOrDefault(name, "");
                double value = Double.parseDouble(setting.group(2));
                if (Double.isNaN(time) && Solution.isTime(name, unit)) {
                    time = value;
                } else {
                    parameters.put(name, value);
                }
                end = setting.end();
                end += !unit.isEmpty() && text.startsWith(" " + unit, end) ? 1 + unit.length() : 0;
                setting = next.region(end, text.length());
            } while (setting.lookingAt());
            headings.add(new Heading(expression, new Solution(parameters, time)));
        }
        return text.substring(end).matches("[\\s,;\"]*+") ? headings : List.of();
    }
}
