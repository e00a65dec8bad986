package org.ldnet.engine.view;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.view.chart.Units;
import org.ldnet.engine.view.explorer.PageDataBuilder;

/**
 * The Model Explorer: one web page that runs an LDNet in the browser, for inputs that its reader changes. Immutable: each
 * option gives a new one.
 */
@Api
public final class Explorer {
    public static final String MESH_HELP =
            "A VTK or CalculiX file on whose surface the field is drawn, or a table of points.";

    private final Model model;
    private final @Nullable Table data;
    private final @Nullable Table inputs;
    private final @Nullable Path mesh;
    private final Units units;

    /** Starts from the middle of each input's range, at points that the model remembers. */
    public Explorer(Model model) {
        this(
                model,
                null,
                null,
                null,
                Units.of("", Units.columns(model.encoding().roles())));
    }

    private Explorer(Model model, @Nullable Table data, @Nullable Table inputs, @Nullable Path mesh, Units units) {
        this.model = model;
        this.data = data;
        this.inputs = inputs;
        this.mesh = mesh;
        this.units = units;
    }

    /**
     * Offers the samples of these tables as runs to start from. Either may be null.
     *
     * @param observations the samples, times and points, with any observed outputs, which the page then holds
     */
    public Explorer runs(@Nullable Table observations, @Nullable Table inputTable) {
        return new Explorer(model, observations, inputTable, mesh, units);
    }

    /** Draws the field on a mesh; null for none. */
    public Explorer mesh(@Nullable Path file) {
        return new Explorer(model, data, inputs, file, units);
    }

    /** As {@link Figure#units}. */
    public Explorer units(String setting) {
        return new Explorer(
                model,
                data,
                inputs,
                mesh,
                Units.of(setting, Units.columns(model.encoding().roles())));
    }

    /**
     * Reads the tables, and gives a page that holds the model and its scripts, and loads nothing.
     *
     * @param warnings takes what the user should know
     * @throws org.ldnet.engine.data.BadInputException if the model is not made of LDNets, or the tables do not suit it
     */
    public String html(Consumer<String> warnings) {
        return Pages.explorer(PageDataBuilder.of(model, data, inputs, mesh, units, warnings), units);
    }
}
