package org.ldnet.engine.fmu;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.fmu.Variable.Causality;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.quantity.FieldQuantity;
import org.ldnet.engine.program.FirstObservations;
import org.ldnet.engine.program.StartTime;

/** Lists an FMU's variables in the order of their value references: time, inputs, parameters, outputs, quantities. */
final class Variables {
    private Variables() {}

    static List<Variable> of(Model model, Locations locations, List<FieldQuantity> quantities) {
        List<Variable> variables = inputs(model);
        if (StartTime.isNeeded(model)) {
            variables.add(Variable.of(
                    StartTime.NAME,
                    Causality.PARAMETER,
                    "Must be set to " + StartTime.of(model.encoding()).meaning(),
                    StartTime.UNSET));
        }
        if (model.startsFromObservations()) {
            variables.addAll(atEachPoint(
                    model,
                    locations,
                    Causality.PARAMETER,
                    "_start",
                    "The starting value of ",
                    new FirstObservations(model.domain(), locations.points())::defaults));
        }
        variables.addAll(atEachPoint(
                model, locations, Causality.OUTPUT, "", "", output -> new double[locations.points().length]));

        quantities.forEach(one ->
                variables.add(Variable.of(one.text(), Causality.OUTPUT, one.text() + " at the present time", 0)));
        Set<String> names = new HashSet<>();
        for (Variable variable : variables) {
            requireNew(names, variable.name(), "variables");
            Set<String> categories = new HashSet<>();
            variable.categories().forEach(category -> requireNew(categories, category, "categories"));
        }
        String time = "time";
        while (names.contains(time)) {
            time += "_";
        }
        Roles roles = model.encoding().roles();
        String unit = model.encoding().timeIsDate()
                ? "In seconds"
                : roles.isSteady() ? "In any unit: the model is steady" : "In the unit of the column " + roles.time();
        variables.add(0, Variable.of(time, Causality.INDEPENDENT, unit, 0));
        return variables;
    }

    private static List<Variable> inputs(Model model) {
        JsonObject categories = model.encoding().toJson().getAsJsonObject("categories");
        List<Variable> inputs = new ArrayList<>();
        int signal = 0;
        for (String name : model.encoding().roles().inputs()) {
            Variable input = categories.has(name)
                    ? Variable.categoryInput(
                            name,
                            categories.getAsJsonArray(name).asList().stream()
                                    .map(JsonElement::getAsString)
                                    .toList())
                    : Variable.numberInput(name, model.inputMin(signal), model.inputMax(signal));
            inputs.add(input);
            signal += Math.max(1, input.categories().size());
        }
        return inputs;
    }

    /** Output by output, and within that point by point. */
    private static List<Variable> atEachPoint(
            Model model,
            Locations locations,
            Causality causality,
            String ending,
            String words,
            IntFunction<double[]> starts) {
        List<String> outputs = model.encoding().roles().outputs();
        List<Variable> variables = new ArrayList<>();
        for (int output = 0; output < outputs.size(); output++) {
            String name = outputs.get(output);
            double[] start = starts.apply(output);
            for (int point = 0; point < locations.points().length; point++) {
                variables.add(Variable.of(
                        name + ending + locations.suffix(point),
                        causality,
                        words + name + locations.place(point),
                        start[point]));
            }
        }
        return variables;
    }

    private static void requireNew(Set<String> taken, String name, String kind) {
        if (!taken.add(name)) {
            throw new BadInputException(
                    "Two of the FMU's %s would be called '%s'. Rename one in the training data, and train again."
                            .formatted(kind, Text.brief(name)));
        }
    }
}
