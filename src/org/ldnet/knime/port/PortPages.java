package org.ldnet.knime.port;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.MeshRuns;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelForm;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** The ports' contents as small web pages. */
public final class PortPages {
    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <title>LDNet</title>
            <style>
            body { display: flex; flex-wrap: wrap; align-items: start; gap: 16px 40px; margin: 16px; font: 13px/1.5 Roboto, sans-serif; color: #3e3a39; }
            table { max-width: 440px; border-collapse: collapse; }
            caption { text-align: left; font-size: 15px; font-weight: bold; }
            th, td { padding: 2px 16px 2px 0; border-top: 1px solid #ddd; text-align: left; vertical-align: top; overflow-wrap: break-word; }
            th { font-weight: normal; color: #6e6e6e; }
            </style>
            %s
            </html>
            """;

    private PortPages() {}

    public static String model(ModelPortObject port) {
        Model model = port.model();
        Map<String, String> form = new LinkedHashMap<>();
        form.put("Method", ModelForm.method(model));
        form.put("Latent states", ModelForm.latentStates(model));
        form.put("Members", Integer.toString(model.members()));
        form.put("Members with a linear path", Integer.toString(ModelForm.linearPaths(model)));
        form.put("Weights", Integer.toString(model.weights()));
        if (!model.encoding().roles().isSteady()) {
            form.put("Time step", number(model.timeStep()) + (model.encoding().timeIsDate() ? " s" : ""));
        }
        form.put("Prediction intervals", model.hasIntervals() ? "yes" : "no");
        return PAGE.formatted(table(
                        "Verdict",
                        model.verdict().map(PortPages::verdict).orElse(Map.of("Grade", "not stored with this model")))
                + roles(model.encoding().roles())
                + table("Form", form)
                + settings("Settings, given or chosen", model.settings().overriddenBy(model.chosenSettings())));
    }

    private static Map<String, String> verdict(Verdict verdict) {
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("Grade", verdict.grade().text());
        verdict.outputs().forEach((output, errors) -> rows.put("RMSE of " + output, errors.text()));
        rows.put("Basis", verdict.basis());
        rows.put("Advice", verdict.advice());
        rows.values().removeIf(String::isEmpty);
        return rows;
    }

    public static String normalization(NormalizationPortObject port) {
        Map<String, String> scales = new LinkedHashMap<>();
        port.normalization()
                .scales()
                .forEach((column, scale) ->
                        scales.put(column, number(scale.restore(-1)) + " to " + number(scale.restore(1))));
        return PAGE.formatted(table("What -1 to 1 stands for", scales)
                + roles(port.getSpec().encoding().roles()));
    }

    public static String hyperparameters(HyperparametersPortObject port) {
        return PAGE.formatted(settings("Settings that are not left to the Learner", port.settings()));
    }

    public static String runs(RunsPortObject port) {
        MeshRuns runs = port.runs();
        Map<String, String> content = new LinkedHashMap<>();
        content.put("Holds", runs.summary());
        content.put("Columns", String.join(", ", runs.schema().names()));
        Map<String, String> modes = new LinkedHashMap<>();
        runs.fields().forEach(field -> modes.put(field, runs.compression(field)));
        return PAGE.formatted(table("Runs", content) + table("Compression", modes));
    }

    public static String columns(EncodingSpec spec) {
        return PAGE.formatted(roles(spec.encoding().roles()));
    }

    private static String roles(Roles roles) {
        Map<String, String> columns = new LinkedHashMap<>();
        columns.put("Sample", Objects.requireNonNullElse(roles.sample(), ""));
        columns.put("Time", roles.time());
        columns.put("Coordinates", String.join(", ", roles.space()));
        if (!roles.pointInputs().isEmpty()) {
            columns.put(Roles.POINT_INPUTS_LABEL, String.join(", ", roles.pointInputs()));
        }
        columns.put("Inputs", String.join(", ", roles.inputs()));
        columns.put("Outputs", String.join(", ", roles.outputs()));
        columns.replaceAll((role, names) -> names.isEmpty() ? "none" : names);
        return table("Columns", columns);
    }

    private static String settings(String title, TrainingSettings settings) {
        Map<String, String> texts = settings.toMap();
        Map<String, String> rows = new LinkedHashMap<>();
        for (Setting<?> setting : TrainingSettings.ALL) {
            String text = texts.get(setting.key());
            if (text != null) {
                rows.put(setting.label(), setting.type() == Double.class ? number(Double.parseDouble(text)) : text);
            }
        }
        return table(title, rows);
    }

    private static String table(String title, Map<String, String> rows) {
        return rows.entrySet().stream()
                .map(row -> "<tr><th>" + escape(row.getKey()) + "<td>" + escape(row.getValue()))
                .collect(Collectors.joining("\n", "<table><caption>" + title + "</caption>", "</table>"));
    }

    private static String number(double value) {
        return Text.number(Double.parseDouble(String.format(Locale.ROOT, "%.5g", value)));
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }
}
