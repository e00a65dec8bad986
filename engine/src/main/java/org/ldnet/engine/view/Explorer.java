package org.ldnet.engine.view;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.view.chart.Units;
import org.ldnet.engine.view.explorer.PageData;
import org.ldnet.engine.view.explorer.PageDataBuilder;
import org.ldnet.engine.view.explorer.ScenarioTable;

/**
 * The Model Explorer: one web page that runs an LDNet in the browser, for inputs that its reader changes. Immutable: each
 * option gives a new one.
 */
@Api
public final class Explorer {
    public static final String MESH_HELP =
            "A VTK or CalculiX file on whose surface the field is drawn, or a table of points.";

    public static final String SCENARIO_HELP =
            "A table of inputs that the page opens with, such as one that was downloaded from it.";

    /**
     * A page, and the scenario that it opens with.
     *
     * @param scenario a table of inputs, with the columns of {@link #scenarioSchema}
     */
    public record Page(String html, Table scenario) {}

    private final Model model;
    private @Nullable Table data;
    private @Nullable Table inputs;
    private @Nullable Table scenario;
    private @Nullable Path mesh;
    private Units units;
    private Supplier<List<String>> otherWarnings = List::of;

    /** Starts from the middle of each input's range, at points that the model remembers. */
    public Explorer(Model model) {
        this.model = model;
        units = Units.of("", Units.columns(model.encoding().roles()));
    }

    private Explorer copy() {
        Explorer copy = new Explorer(model);
        copy.data = data;
        copy.inputs = inputs;
        copy.scenario = scenario;
        copy.mesh = mesh;
        copy.units = units;
        copy.otherWarnings = otherWarnings;
        return copy;
    }

    /** The columns of a scenario: its name, any time, the inputs, and the run that it starts from. */
    public static Schema scenarioSchema(Encoding encoding) {
        return ScenarioTable.schema(encoding);
    }

    /**
     * Offers the samples of these tables as runs to start from. Either may be null.
     *
     * @param observations the samples, times and points, with any observed outputs, which the page then holds
     */
    public Explorer runs(@Nullable Table observations, @Nullable Table inputTable) {
        Explorer copy = copy();
        copy.data = observations;
        copy.inputs = inputTable;
        return copy;
    }

    /** Opens with the inputs of one sample, or of two that are named current and pinned; null for the first run. */
    public Explorer scenario(@Nullable Table table) {
        Explorer copy = copy();
        copy.scenario = table;
        return copy;
    }

    /** As {@link #scenario}, from the text that the page downloads; blank for none. */
    public Explorer scenarioText(String csv) {
        return scenario(
                csv.isBlank() ? null : ScenarioTable.parse(csv, model.encoding().roles()));
    }

    /** Draws the field on a mesh; null for none. */
    public Explorer mesh(@Nullable Path file) {
        Explorer copy = copy();
        copy.mesh = file;
        return copy;
    }

    /** As {@link Figure#units}. */
    public Explorer units(String setting) {
        Explorer copy = copy();
        copy.units = Units.of(setting, Units.columns(model.encoding().roles()));
        return copy;
    }

    /** Shows more warnings beside its own, such as those of the tables' reader. They are fetched once the tables are read. */
    public Explorer warnings(Supplier<List<String>> others) {
        Explorer copy = copy();
        copy.otherWarnings = others;
        return copy;
    }

    /**
     * Reads the tables, and gives a page that holds the model and its scripts, and loads nothing.
     *
     * @param warnings takes what the user should know, which the page shows too
     * @throws org.ldnet.engine.data.BadInputException if the model is not made of LDNets, or the tables do not suit it
     */
    public String html(Consumer<String> warnings) {
        return page(warnings).html();
    }

    /** As {@link #html}, with the scenario. */
    public Page page(Consumer<String> warnings) {
        List<String> own = new ArrayList<>();
        Supplier<List<String>> all = () -> Stream.concat(otherWarnings.get().stream(), own.stream())
                .map(FolderNames::removeFrom)
                .distinct()
                .toList();
        PageData page = PageDataBuilder.of(model, data, inputs, scenario, mesh, units, warnings.andThen(own::add), all);
        return new Page(Pages.explorer(page, units), ScenarioTable.of(model.encoding(), page));
    }
}
