package org.ldnet.engine.view.explorer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.data.snapshots.FrameTable;
import org.ldnet.engine.io.simulation.Mesh;
import org.ldnet.engine.io.simulation.Meshed;
import org.ldnet.engine.io.simulation.Surface;
import org.ldnet.engine.model.IntervalCalibration;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.model.domain.Coverage;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.FirstFrame;
import org.ldnet.engine.program.Program;
import org.ldnet.engine.program.StartTime;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Sensor;
import org.ldnet.engine.view.chart.Units;

/** Makes the {@link PageData} of a model. */
public final class PageDataBuilder {
    private static final int LEVEL_PERCENT = 90;

    private PageDataBuilder() {}

    /**
     * Any table, and the mesh, may be null.
     *
     * @param said gives the warnings to show, once all is read
     */
    public static PageData of(
            Model model,
            @Nullable Table data,
            @Nullable Table inputs,
            @Nullable Table scenario,
            @Nullable Path mesh,
            Units units,
            Consumer<String> warnings,
            Supplier<List<String>> said) {
        if (model.networks().isEmpty()) {
            throw new BadInputException("This model is not an LDNet, and only LDNets run in the Model Explorer."
                    + " Train an LDNet on the same data, or draw this model's predictions with the Predictor.");
        }
        Roles roles = model.encoding().roles();
        List<GivenRun> sources = GivenRun.read(model, data, inputs, warnings);
        ShownRuns runs = new ShownRuns(
                model,
                data == null || data instanceof FrameTable
                        ? List.of()
                        : Sensor.read(data, roles.space(), roles.outputs()));
        runs.add(sources, surface(roles, data, mesh, warnings), mesh != null);
        runs.notes.forEach(warnings);
        List<PageData.Draft> opening =
                scenario == null ? List.of() : GivenScenario.read(model, scenario, runs, warnings);
        List<String> notes = new ArrayList<>();
        boolean madeUp = data == null && inputs == null;
        if (madeUp && scenario == null && !roles.inputs().isEmpty()) {
            notes.add("Each input starts in the middle of its range in training.");
        }
        if (model.usualStart().isPresent() && !sources.stream().allMatch(run -> FirstFrame.isAtStart(run.sample()))) {
            notes.add("A run without observations at its start takes the usual start, which is less accurate.");
        }
        if (model.startsFromObservations() && sources.stream().anyMatch(run -> FirstFrame.isAtStart(run.sample()))) {
            notes.add("A run starts from its first observations, which the downloaded inputs do not hold.");
        }
        boolean dated = model.encoding().timeIsDate();
        // The page takes each run's starting state from the engine, so any point will do for the observed ones.
        double[][] anywhere = new double[1][model.domain().axes().size()];
        return new PageData(
                "What if: " + String.join(", ", roles.outputs()),
                model.verdict().map(verdict -> words(verdict, units)).orElse(""),
                model.verdict().flatMap(Verdict::warning).isEmpty(),
                said.get(),
                ScenarioTable.sampleColumn(roles),
                ScenarioTable.runColumn(roles),
                Axis.of(dated ? Column.dateTime(roles.time()) : Column.number(roles.time())),
                roles.space().stream().map(Axis::coordinate).toList(),
                roles.pointInputs(),
                Inputs.of(model, runs.list),
                IntStream.range(0, roles.outputs().size())
                        .mapToObj(output -> output(model, output))
                        .toList(),
                IntStream.range(0, roles.outputs().size())
                        .mapToObj(
                                o -> new PageData.Range(roles.outputs().get(o), model.outputMin(o), model.outputMax(o)))
                        .toList(),
                LEVEL_PERCENT + "% interval",
                model.networks().stream()
                        .map(member -> Program.of(member, anywhere))
                        .toList(),
                covered(model),
                runs.longest,
                restart(model, runs.list.get(0)),
                dated && (madeUp || StartTime.isNeeded(model)),
                runs.places,
                runs.list,
                opening,
                notes);
    }

    private static PageData.@Nullable Restart restart(Model model, PageData.Run any) {
        Windows windows = model.encoding().roles().windows();
        if (!windows.cuts() || model.needsObservations()) {
            return null;
        }
        Sample unobserved = Sample.unobserved(any.origin(), any.signals());
        return new PageData.Restart(
                windows, model.simulate(unobserved, 0).state(0).values());
    }

    /** Of the mesh that is given, or else of the solver's file that the data came from. */
    private static @Nullable Surface surface(
            Roles roles, @Nullable Table data, @Nullable Path mesh, Consumer<String> warnings) {
        boolean fits = !roles.space().isEmpty() && roles.pointInputs().isEmpty();
        if (mesh != null && !fits) {
            throw new BadInputException("This model has %s, so it cannot be drawn on a mesh. Leave the mesh out."
                    .formatted(roles.space().isEmpty() ? "no coordinates" : "inputs at each point"));
        }
        return (mesh != null ? Optional.of(Mesh.read(mesh, roles.space(), warnings)) : Meshed.of(fits ? data : null))
                .map(own -> new Surface(own, roles.space()))
                .orElse(null);
    }

    private static String words(Verdict verdict, Units units) {
        List<String> errors = new ArrayList<>();
        verdict.outputs().forEach((name, rmse) -> {
            if (Double.isFinite(rmse.heldOut() + rmse.mean())) {
                errors.add("%s in %s, against %s for the plain average"
                        .formatted(
                                units.amount(Digits.brief(rmse.heldOut()), name),
                                name,
                                units.amount(Digits.brief(rmse.mean()), name)));
            }
        });
        String typical = "The typical error on held-out data was " + String.join("; ", errors) + ".";
        boolean advised = errors.isEmpty() || verdict.warning().isPresent();
        return "Verdict: " + verdict.grade().text() + "." + (errors.isEmpty() ? "" : " " + typical)
                + (advised ? " " + verdict.advice() : "");
    }

    private static PageData.Output output(Model model, int output) {
        Domain.Column column = model.domain().outputs().get(output);
        if (!model.hasIntervals()) {
            return new PageData.Output(column.name(), null);
        }
        IntervalCalibration errors = model.diagnostics().calibrations().get(output);
        Signal squares = new Signal(errors.predictions(), errors.squares(), false);
        return new PageData.Output(
                column.name(),
                new PageData.Spread(errors.ratio(LEVEL_PERCENT / 100.0), squares, column.log(), column.floored()));
    }

    private static PageData.Covered covered(Model model) {
        return new PageData.Covered(
                model.domain().inputs().stream()
                        .map(input -> Coverage.range(input.min(), input.max()))
                        .toArray(double[][]::new),
                model.domain().coverage().combinations(),
                Arrays.stream(model.diagnostics().latentRanges())
                        .map(range -> Coverage.range(range[0], range[1]))
                        .toArray(double[][]::new),
                model.domain()
                        .coverage()
                        .duration(model.horizon(), model.chosenSettings().value(TrainingSettings.TIME_INPUT)));
    }
}
