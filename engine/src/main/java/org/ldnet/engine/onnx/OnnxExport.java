package org.ldnet.engine.onnx;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import onnx.Onnx.GraphProto;
import onnx.Onnx.ModelProto;
import onnx.Onnx.OperatorSetIdProto;
import onnx.Onnx.StringStringEntryProto;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.program.StartTime;

/**
 * Exports a model as an ONNX file that predicts one run in the user's units, with the normalisation and the time
 * stepping inside. The same model always gives the same bytes. A model that is not made of LDNets is refused with a
 * {@link BadInputException}.
 */
@Api
public final class OnnxExport {
    /** Rises if an input, an output or a key of the metadata changes its meaning. */
    private static final int VERSION = 1;

    private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

    private OnnxExport() {}

    public static byte[] toBytes(Model model) {
        ModelProto.Builder file = ModelProto.newBuilder()
                .setIrVersion(Graph.IR_VERSION)
                .addOpsetImport(OperatorSetIdProto.newBuilder().setVersion(Graph.OPSET))
                .setProducerName("LDNet")
                .setDocString(
                        model.domain().steady()
                                ? "A steady LDNet. Each row is a point of a run."
                                : "A Latent Dynamics Network. Each call predicts one run, which starts at time zero.")
                .setGraph(graph(model.encoding(), model.networks()));
        metadata(model)
                .forEach((key, value) -> file.addMetadataProps(
                        StringStringEntryProto.newBuilder().setKey(key).setValue(JSON.toJson(value))));
        return file.build().toByteArray();
    }

    /** A failure leaves an earlier file of that name as it was. */
    public static void write(Model model, Path file) throws IOException {
        byte[] bytes = toBytes(model);
        AtomicFile.write(file, out -> out.write(bytes));
    }

    /** What the user should know before a program calls this model's graph. */
    public static List<String> warnings(Model model) {
        List<String> warnings = new ArrayList<>();
        if (StartTime.isNeeded(model)) {
            warnings.add(StartTime.of(model.encoding()).advice("Give each call the input"));
        }
        if (model.usualStart().isPresent()) {
            warnings.add("This model is more accurate if it starts from observations. Give them as 'first_values';"
                    + " a call without them takes the usual start.");
        }
        return warnings;
    }

    static GraphProto graph(Encoding encoding, List<Member> members) {
        if (members.isEmpty()) {
            throw new BadInputException("This model is not an LDNet or a linear model, and only those can be exported"
                    + " to ONNX. Train an LDNet or the method linear on the same data, and export that.");
        }
        Graph graph = new Graph();
        Declared declared = declare(graph, encoding, members);
        Tensor mean = byForm(members).stream()
                .map(alike -> declared.predictions().apply(alike).times((double) alike.size() / members.size()))
                .reduce(Tensor::plus)
                .orElseThrow();
        List<String> outputs = encoding.roles().outputs();
        Tensor values = members.get(0)
                .architecture()
                .modes()
                .map(table -> new TableLookup(graph, table)
                        .outputs(mean, declared.coordinates().orElse(mean)))
                .orElse(mean);
        graph.output(values, "predictions", "The outputs " + outputs + ".", Feed.POINTS, outputs.size());
        return graph.build();
    }

    /** @param predictions gives the mean of any members of one form */
    private record Declared(Function<List<Member>, Tensor> predictions, Optional<Tensor> coordinates) {}

    /** Declares the graph's inputs. */
    private static Declared declare(Graph graph, Encoding encoding, List<Member> members) {
        Domain domain = members.get(0).architecture().domain();
        if (domain.steady()) {
            SteadyPrediction steady = new SteadyPrediction(graph, encoding, domain);
            return new Declared(steady::predictions, Optional.of(steady.coordinates()));
        }
        Feed feed = Feed.declare(
                graph, encoding, members.stream().map(Member::architecture).toList());
        return new Declared(alike -> new MeanPrediction(graph, feed, alike).predictions(), feed.coordinates());
    }

    private static List<List<Member>> byForm(List<Member> members) {
        List<List<Member>> groups = new ArrayList<>();
        for (Member member : members) {
            groups.stream()
                    .filter(group -> group.get(0).architecture().hasSameForm(member.architecture()))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(member), () -> groups.add(new ArrayList<>(List.of(member))));
        }
        return groups;
    }

    private static Map<String, Object> metadata(Model model) {
        Encoding encoding = model.encoding();
        Roles roles = encoding.roles();
        List<String> signals = encoding.inputNames();
        Map<String, Object> values = new TreeMap<>();
        values.put("ldnet_export", VERSION);
        if (!roles.isSteady()) {
            values.put("time", roles.time());
            values.put("time_is_date", encoding.timeIsDate());
            values.put("time_step", model.timeStep());
            values.put("horizon", model.horizon());
            values.put("warm_up", roles.windows().warmUp());
        }
        values.put("inputs", signals);
        values.put(
                "held_inputs",
                signals.stream().filter(name -> Signals.isHeld(roles, name)).toList());
        values.put("coordinates", roles.pointColumns());
        values.put("outputs", roles.outputs());
        return values;
    }
}
