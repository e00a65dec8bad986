package org.ldnet.engine.model.decoder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.objecthunter.exp4j.function.Functions;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.model.domain.Domain;

/** Dirichlet data: each output is lift(x) + mask(x) times what the network gives. One formula of each per output. */
public record Boundary(List<Formula> masks, List<Formula> lifts) {
    private static final String MASK = "The boundary mask (mask)";
    private static final String LIFT = "The boundary values' formula (lift)";
    private static final List<String> SHORT_NAMES = List.of("x", "y", "z");
    private static final Pattern FACES = Pattern.compile("faces\\s*\\(([^)]*)\\)");

    public static Optional<Boundary> of(Optional<String> mask, Optional<String> lift, Domain domain) {
        if (mask.isEmpty()) {
            if (lift.isPresent()) {
                throw new BadInputException("Boundary values (lift) need a boundary mask (mask) that says where they"
                        + " hold, such as faces(x-min, x-max).");
            }
            return Optional.empty();
        }
        Map<String, Integer> names = names(domain);
        String masks = FACES.matcher(mask.get()).replaceAll(faces -> faces(faces.group(1), names, domain));
        return Optional.of(
                new Boundary(perOutput(MASK, masks, names, domain), perOutput(LIFT, lift.orElse("0"), names, domain)));
    }

    /** The names that formulas may use, also those of point inputs; a column's own name wins over a short one. */
    private static Map<String, Integer> names(Domain domain) {
        Map<String, Integer> names = new LinkedHashMap<>();
        for (int axis = 0; axis < domain.axes().size(); axis++) {
            String name = domain.axes().get(axis).name();
            if (name.matches("[\\p{L}_]\\w*") && Functions.getBuiltinFunction(name) == null) {
                names.put(name, axis);
            }
        }
        for (int axis = 0; axis < domain.dimensions(); axis++) {
            names.putIfAbsent(SHORT_NAMES.get(axis), axis);
        }
        return names;
    }

    private static List<Formula> perOutput(String label, String text, Map<String, Integer> names, Domain domain) {
        String[] parts = text.split(";", -1);
        int outputs = domain.outputs().size();
        if (parts.length != 1 && parts.length != outputs) {
            throw new BadInputException(label + " has " + parts.length + " parts for " + outputs
                    + " output(s). Give one formula for all outputs, or one for each, separated by semicolons.");
        }
        List<Formula> formulas = new ArrayList<>();
        for (int output = 0; output < outputs; output++) {
            formulas.add(new Formula(label, parts[parts.length == 1 ? 0 : output].strip(), names));
        }
        return formulas;
    }

    /** The product of the distances to the named faces, each 1 in the middle of the box. */
    private static String faces(String list, Map<String, Integer> names, Domain domain) {
        Map<String, String> factors = new LinkedHashMap<>();
        Map<Integer, String> perAxis = new LinkedHashMap<>();
        names.forEach((name, axis) -> {
            if (axis >= domain.dimensions()) {
                return;
            }
            Domain.Column column = domain.axes().get(axis);
            String half = "/" + (column.max() > column.min() ? (column.max() - column.min()) / 2 : 1);
            factors.put(name + "-min", "(" + name + "-(" + column.min() + "))" + half);
            factors.put(name + "-max", "((" + column.max() + ")-" + name + ")" + half);
            perAxis.putIfAbsent(axis, name + "-min," + name + "-max");
        });
        String wanted = list.strip().equals("all") ? String.join(",", perAxis.values()) : list;
        StringJoiner product = new StringJoiner("*", "(", ")");
        Arrays.stream(wanted.split(",", -1)).map(String::strip).forEach(face -> {
            if (!factors.containsKey(face)) {
                throw new BadInputException(MASK + " names the face \"" + face + "\". Use faces(all), or some of "
                        + factors.keySet() + ".");
            }
            product.add(factors.get(face));
        });
        return Matcher.quoteReplacement(product.toString());
    }
}
