package org.ldnet.engine.model;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Scale;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.baseline.Reduced;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.model.domain.Coverage;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.model.domain.ForecastErrors;
import org.ldnet.engine.model.domain.InputMotion;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingOptions;
import org.ldnet.engine.settings.TrainingSettings;

/** The description of a model in its file. Reading throws a runtime exception at anything that does not fit. */
final class ModelJson {
    private static final Gson GSON = new Gson();

    private ModelJson() {}

    static void describe(Model model, JsonObject json) {
        Domain domain = model.domain();
        json.addProperty("kind", TrainingSettings.METHOD.format(model.kind()));
        json.add("encoding", model.encoding().toJson());
        json.add("normalization", model.normalization().toJson());
        json.add("settings", settings(model.settings()));
        json.add("coordinateRanges", ranges(domain.axes()));
        json.add("inputRanges", ranges(domain.inputs()));
        json.add("outputRanges", ranges(domain.outputs()));
        JsonArray logarithmic = new JsonArray();
        domain.outputs().forEach(output -> logarithmic.add(output.log()));
        json.add("logarithmic", logarithmic);
        if (domain.outputs().stream().anyMatch(Domain.Column::floored)) {
            json.add(
                    "floored",
                    GSON.toJsonTree(domain.outputs().stream()
                            .map(Domain.Column::floored)
                            .toList()));
        }
        json.addProperty("horizon", domain.horizon());
        json.add("anchors", table(domain.anchors()));
        model.usualStart().ifPresent(features -> json.add("usualStart", GSON.toJsonTree(features)));
        json.add("trainingPoints", table(domain.coverage().points()));
        json.addProperty("ongoing", domain.coverage().ongoing());
        json.addProperty("constantInputs", domain.coverage().constantInputs());
        if (!domain.coverage().combinations().relations().isEmpty()) {
            json.add("combinations", CombinationsJson.describe(domain.coverage().combinations()));
        }
        if (!domain.coverage().motions().isEmpty()) {
            json.add("inputMotions", GSON.toJsonTree(domain.coverage().motions()));
        }
        JsonArray members = new JsonArray();
        model.body.settings().forEach(member -> members.add(settings(member)));
        json.add("members", members);
        List<List<String>> terms = model.networks().stream()
                .map(member -> member.architecture().spec().terms())
                .toList();
        if (terms.stream().anyMatch(own -> !own.isEmpty())) {
            json.add("terms", GSON.toJsonTree(terms));
        }
        model.baseline()
                .ifPresent(baseline ->
                        json.add("points", table(baseline.form().mesh().points())));
        json.add("latentRanges", table(model.diagnostics.latentRanges()));
        JsonArray intervals = new JsonArray();
        for (IntervalCalibration output : model.diagnostics.calibrations()) {
            intervals.add(table(new double[][] {output.predictions(), output.squares(), output.quantiles()}));
        }
        json.add("intervals", intervals);
        addErrors(json, "noise", model.diagnostics.errors());
        ForecastErrors forecasts = model.diagnostics.forecasts();
        addErrors(json, "forecastNoise", forecasts.errors());
        if (forecasts.damping() > 0) {
            json.addProperty("inputDamping", forecasts.damping());
        }
        VerdictJson.describe(model, json);
    }

    private static void addErrors(JsonObject json, String key, List<ErrorModel> errors) {
        if (!errors.isEmpty()) {
            json.add(key, table(errors.stream().map(ErrorModel::toArray).toArray(double[][]::new)));
        }
    }

    static Model restore(JsonObject json, DoubleBuffer weights, @Nullable ModeTable modes) {
        Encoding encoding = Encoding.fromJson(field(json, "encoding").getAsJsonObject());
        Normalization normalization =
                Normalization.fromJson(field(json, "normalization").getAsJsonObject());
        require(normalization.fits(encoding), "its normalisation is for other columns");
        double horizon = field(json, "horizon").getAsDouble();
        require(horizon > 0 && Double.isFinite(horizon), "its horizon is not a duration");
        Roles roles = encoding.roles();
        Domain domain = new Domain(
                columns(field(json, "coordinateRanges"), roles.pointColumns(), normalization::coordinate),
                columns(field(json, "inputRanges"), encoding.inputNames(), normalization::input),
                columns(field(json, "outputRanges"), roles.outputs(), normalization::output),
                horizon,
                table(field(json, "anchors"), roles.pointColumns().size()),
                coverage(json, roles.space().size(), encoding.inputNames().size()),
                roles.space().size(),
                roles.isSteady(),
                modes);
        require(
                modes == null
                        || (modes.outputs().size() == roles.outputs().size()
                                && modes.nodes().coordinates().length
                                        == roles.pointColumns().size()),
                "its modes are for other columns");
        if (json.has("logarithmic")) {
            List<Domain.Column> outputs = domain.outputs();
            domain = domain.withLogarithms(output -> {
                boolean log = json.getAsJsonArray("logarithmic").get(output).getAsBoolean();
                require(!log || outputs.get(output).min() > 0, "a logarithmic output is not positive");
                return log;
            });
        }
        if (json.has("floored")) {
            domain = domain.withFloors(
                    output -> json.getAsJsonArray("floored").get(output).getAsBoolean());
        }
        List<TrainingSettings> members = members(json);
        if (json.has("usualStart")) {
            double[] features = numbers(json.get("usualStart"));
            require(
                    members.get(0).value(TrainingSettings.INITIAL_STATE)
                            && features.length
                                    == domain.anchors().length
                                            * domain.outputs().size()
                            && Arrays.stream(features).allMatch(Double::isFinite),
                    "its usual start is wrong");
            domain = domain.withUsualStart(features);
        }
        TrainingSettings given = settings(field(json, "settings"));
        // Up to version 5, POD was a baseline with a decoder of its own.
        ModelKind first = members.get(0).value(TrainingSettings.METHOD);
        Model model = first.hasAutoEncoder() || first == ModelKind.POD
                ? new Model(encoding, normalization, given, baseline(json, members.get(0), domain, weights))
                : new Model(encoding, normalization, given, networks(json, members, domain, weights));
        require(!weights.hasRemaining(), "it has too many weights");
        return VerdictJson.restore(model.with(diagnostics(json, model.body)), json);
    }

    private static List<Member> networks(
            JsonObject json, List<TrainingSettings> described, Domain domain, DoubleBuffer weights) {
        List<Member> members = new ArrayList<>();
        for (TrainingSettings own : described) {
            String[] terms = json.has("terms")
                    ? GSON.fromJson(json.getAsJsonArray("terms").get(members.size()), String[].class)
                    : new String[0];
            Architecture architecture = new Architecture(new ModelSpec(own, List.of(terms)), domain);
            members.add(new Member(architecture, next(weights, architecture.weights())));
        }
        return members;
    }

    private static Reduced baseline(JsonObject json, TrainingSettings own, Domain domain, DoubleBuffer weights) {
        FixedPoints points =
                new FixedPoints(table(field(json, "points"), domain.axes().size()));
        ReducedForm form = new ReducedForm(own, domain, points);
        return new Reduced(form, next(weights, form.weights()));
    }

    private static double[] next(DoubleBuffer weights, int count) {
        require(weights.remaining() >= count, "it has too few weights");
        double[] own = new double[count];
        weights.get(own);
        return own;
    }

    /** Versions 1 and 2 have none. */
    private static Coverage coverage(JsonObject json, int axes, int inputs) {
        return json.has("trainingPoints")
                ? new Coverage(
                        table(json.get("trainingPoints"), axes),
                        field(json, "ongoing").getAsBoolean(),
                        field(json, "constantInputs").getAsBoolean(),
                        json.has("combinations")
                                ? CombinationsJson.restore(json.getAsJsonObject("combinations"), inputs)
                                : Combinations.ANY,
                        json.has("inputMotions") ? motions(json.get("inputMotions"), inputs) : List.of())
                : Coverage.UNKNOWN;
    }

    private static List<InputMotion> motions(JsonElement json, int inputs) {
        List<InputMotion> motions = List.of(GSON.fromJson(json, InputMotion[].class));
        if (motions.size() != inputs || !motions.stream().allMatch(one -> one.step() >= 0 && one.rate() >= 0)) {
            throw new IllegalArgumentException("its inputs' motions are damaged");
        }
        return motions;
    }

    private static List<TrainingSettings> members(JsonObject json) {
        JsonArray described = field(json, "members").getAsJsonArray();
        require(described.size() <= TrainingOptions.Members.MAX, "it has too many members");
        ModelKind kind =
                TrainingSettings.METHOD.parse(field(json, "kind").getAsString()).orElse(null);
        List<TrainingSettings> settings =
                described.asList().stream().map(ModelJson::settings).toList();
        // From version 5 on, a member of an LDNet may be the linear path alone, and from version 6 on that of POD is.
        require(
                !settings.isEmpty()
                        && settings.stream()
                                .map(own -> own.value(TrainingSettings.METHOD))
                                .allMatch(own -> own == kind
                                        || (own == ModelKind.LINEAR
                                                && (kind == ModelKind.LDNET || kind == ModelKind.POD))),
                "its members are not of its kind");
        return settings;
    }

    /** Version 1 has none. */
    private static Model.Diagnostics diagnostics(JsonObject json, Body body) {
        if (field(json, "version").getAsInt() == 1) {
            return Model.Diagnostics.NONE;
        }
        double[][] ranges = table(field(json, "latentRanges"), 2);
        List<IntervalCalibration> calibrations = field(json, "intervals").getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonArray)
                .map(rows -> new IntervalCalibration(numbers(rows.get(0)), numbers(rows.get(1)), numbers(rows.get(2))))
                .toList();
        require(
                ranges.length == 0 || ranges.length == body.settings().get(0).value(TrainingSettings.LATENT),
                "its latent ranges are for other states");
        require(
                calibrations.isEmpty()
                        || calibrations.size() == body.domain().outputs().size(),
                "its intervals are for other outputs");
        double damping = json.has("inputDamping") ? json.get("inputDamping").getAsDouble() : 0;
        return new Model.Diagnostics(
                ranges,
                calibrations,
                errors(json, "noise", body),
                new ForecastErrors(damping, errors(json, "forecastNoise", body)));
    }

    private static List<ErrorModel> errors(JsonObject json, String key, Body body) {
        List<ErrorModel> errors = json.has(key)
                ? Arrays.stream(table(json.get(key), ErrorModel.SIZE))
                        .map(ErrorModel::fromArray)
                        .toList()
                : List.of();
        require(
                errors.isEmpty() || errors.size() == body.domain().outputs().size(),
                "its noise levels are for other outputs");
        return errors;
    }

    static double[] numbers(JsonElement json) {
        return json.getAsJsonArray().asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    static JsonElement field(JsonObject json, String key) {
        require(json.has(key), "it lacks \"" + key + "\"");
        return json.get(key);
    }

    private static JsonObject settings(TrainingSettings settings) {
        JsonObject json = new JsonObject();
        settings.toMap().forEach(json::addProperty);
        return json;
    }

    private static TrainingSettings settings(JsonElement json) {
        Map<String, String> texts = new TreeMap<>();
        json.getAsJsonObject().asMap().forEach((key, value) -> texts.put(key, value.getAsString()));
        return TrainingSettings.fromMap(texts);
    }

    private static JsonArray ranges(List<Domain.Column> columns) {
        return table(columns.stream()
                .map(column -> new double[] {column.min(), column.max()})
                .toArray(double[][]::new));
    }

    private static List<Domain.Column> columns(JsonElement json, List<String> names, IntFunction<Scale> scales) {
        double[][] ranges = table(json, 2);
        require(ranges.length == names.size(), "its ranges are for other columns");
        List<Domain.Column> columns = new ArrayList<>();
        for (int i = 0; i < ranges.length; i++) {
            Scale scale = scales.apply(i);
            columns.add(new Domain.Column(names.get(i), ranges[i][0], ranges[i][1], scale.center(), scale.width()));
        }
        return List.copyOf(columns);
    }

    private static JsonArray table(double[][] rows) {
        JsonArray table = new JsonArray();
        for (double[] row : rows) {
            JsonArray values = new JsonArray();
            Arrays.stream(row).forEach(values::add);
            table.add(values);
        }
        return table;
    }

    private static double[][] table(JsonElement json, int width) {
        List<double[]> rows = new ArrayList<>();
        for (JsonElement element : json.getAsJsonArray()) {
            double[] row = numbers(element);
            require(
                    row.length == width && Arrays.stream(row).allMatch(Double::isFinite),
                    "a range or a point is wrong");
            rows.add(row);
        }
        return rows.toArray(double[][]::new);
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
