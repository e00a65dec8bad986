package org.ldnet.engine.fmu;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ldnet.engine.fmu.Variable.Causality;
import org.ldnet.engine.model.Model;
import org.w3c.dom.Element;

/**
 * An FMU's XML files.
 *
 * @param name the model's name, as simulators show it
 */
record ModelDescription(Model model, String name, List<Variable> variables, String token) {
    /** The name as C and every file system accept it. */
    String identifier() {
        String plain = name.replaceAll("[^A-Za-z0-9]", "_");
        return plain.matches("[A-Za-z].*") ? plain : "ldnet_" + plain;
    }

    /** What comes before the names of the functions where they are linked statically. */
    String functionPrefix() {
        return identifier() + "_";
    }

    byte[] fmi2() {
        Element root = root("2.0", "guid");
        Element simulation = coSimulation(root, "canGetAndSetFMUstate", "canSerializeFMUstate");
        simulation.setAttribute("canNotUseMemoryManagementFunctions", "true");
        Xml.add(Xml.add(simulation, "SourceFiles"), "File", "name", "fmi2.c");
        if (variables.stream().anyMatch(Variable::isCategorical)) {
            Element types = Xml.add(root, "TypeDefinitions");
            categorical()
                    .forEach(i -> items(Xml.add(Xml.add(types, "SimpleType", "name", typeName(i)), "Enumeration"), i));
        }
        logCategories(root);
        experiment(root);
        Element list = Xml.add(root, "ModelVariables");
        for (int i = 0; i < variables.size(); i++) {
            String type = variables.get(i).isCategorical() ? "Enumeration" : "Real";
            value(Xml.add(variable(list, "ScalarVariable", i), type), i);
        }
        Element structure = Xml.add(root, "ModelStructure");
        Element outputs = Xml.add(structure, "Outputs");
        Element initial = Xml.add(structure, "InitialUnknowns");
        outputs().forEach(i -> {
            dependencies(Xml.add(outputs, "Unknown", "index", Integer.toString(i + 1)));
            Xml.add(initial, "Unknown", "index", Integer.toString(i + 1));
        });
        return Xml.bytes(root);
    }

    byte[] fmi3() {
        Element root = root("3.0", "instantiationToken");
        coSimulation(root, "canGetAndSetFMUState", "canSerializeFMUState");
        if (variables.stream().anyMatch(Variable::isCategorical)) {
            Element types = Xml.add(root, "TypeDefinitions");
            categorical().forEach(i -> items(Xml.add(types, "EnumerationType", "name", typeName(i)), i));
        }
        logCategories(root);
        experiment(root);
        Element list = Xml.add(root, "ModelVariables");
        for (int i = 0; i < variables.size(); i++) {
            value(variable(list, variables.get(i).isCategorical() ? "Enumeration" : "Float64", i), i);
        }
        Element structure = Xml.add(root, "ModelStructure");
        outputs().forEach(i -> dependencies(Xml.add(structure, "Output", "valueReference", Integer.toString(i))));
        outputs().forEach(i -> Xml.add(structure, "InitialUnknown", "valueReference", Integer.toString(i)));
        return Xml.bytes(root);
    }

    /** FMI 3.0 lists the sources in a file of their own. */
    byte[] buildDescription() {
        Element root = Xml.root("fmiBuildDescription", "fmiVersion", "3.0");
        Element configuration = Xml.add(root, "BuildConfiguration", "modelIdentifier", identifier());
        Element sources = Xml.add(configuration, "SourceFileSet", "language", "C99");
        Xml.add(sources, "SourceFile", "name", "fmi3.c");
        Xml.add(sources, "PreprocessorDefinition", "name", "FMI3_FUNCTION_PREFIX", "value", functionPrefix());
        return Xml.bytes(root);
    }

    private Element root(String version, String tokenAttribute) {
        Element root = Xml.root("fmiModelDescription", "fmiVersion", version, tokenAttribute, token);
        root.setAttribute("modelName", Variable.printable(name));
        root.setAttribute("description", "A Latent Dynamics Network");
        root.setAttribute("generationTool", "LDNet");
        root.setAttribute("variableNamingConvention", "flat");
        return root;
    }

    private Element coSimulation(Element root, String canSave, String canSerialize) {
        Element simulation = Xml.add(root, "CoSimulation", "modelIdentifier", identifier());
        List.of("canHandleVariableCommunicationStepSize", canSave, canSerialize)
                .forEach(ability -> simulation.setAttribute(ability, "true"));
        return simulation;
    }

    /** Those of logging.h. */
    private static void logCategories(Element root) {
        Element list = Xml.add(root, "LogCategories");
        Xml.add(list, "Category", "name", "logAll", "description", "All messages");
        Xml.add(list, "Category", "name", "logExtrapolation", "description", "Inputs that training did not cover");
        Xml.add(list, "Category", "name", "logStatusDiscard", "description", "Why a call was discarded");
        Xml.add(list, "Category", "name", "logStatusError", "description", "Why a call failed");
    }

    private void experiment(Element root) {
        Element experiment = Xml.add(root, "DefaultExperiment", "startTime", "0");
        experiment.setAttribute("stopTime", Double.toString(model.horizon()));
        experiment.setAttribute("stepSize", Double.toString(model.timeStep()));
    }

    private void items(Element type, int reference) {
        List<String> categories = variables.get(reference).categories();
        for (int i = 0; i < categories.size(); i++) {
            Xml.add(type, "Item", "name", categories.get(i), "value", Integer.toString(i + 1));
        }
    }

    private Element variable(Element list, String tag, int reference) {
        Variable variable = variables.get(reference);
        Element element = Xml.add(list, tag, "name", variable.name(), "description", variable.description());
        element.setAttribute("valueReference", Integer.toString(reference));
        element.setAttribute("causality", variable.causality().name().toLowerCase(Locale.ROOT));
        String varying = variable.isCategorical() ? "discrete" : "continuous";
        element.setAttribute("variability", variable.causality() == Causality.PARAMETER ? "fixed" : varying);
        return element;
    }

    private void value(Element element, int reference) {
        Variable variable = variables.get(reference);
        if (variable.isCategorical()) {
            element.setAttribute("declaredType", typeName(reference));
            element.setAttribute("start", Integer.toString((int) variable.start()));
        } else if (variable.hasStart()) {
            element.setAttribute("start", Double.toString(variable.start()));
        }
    }

    /** Without the attribute, a simulator takes an output to follow every input at once. */
    private void dependencies(Element output) {
        if (model.networks().stream().allMatch(member -> member.architecture().directInputs() == 0)) {
            output.setAttribute("dependencies", "");
        }
    }

    private IntStream outputs() {
        return IntStream.range(0, variables.size()).filter(i -> variables.get(i).causality() == Causality.OUTPUT);
    }

    private IntStream categorical() {
        return IntStream.range(0, variables.size()).filter(i -> variables.get(i).isCategorical());
    }

    private static String typeName(int reference) {
        return "CategoriesOfInput" + reference;
    }
}
