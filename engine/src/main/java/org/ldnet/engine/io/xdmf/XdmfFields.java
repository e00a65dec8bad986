package org.ldnet.engine.io.xdmf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.hdf5.StoredArray;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.vtk.VtkXml;

/** Gathers the attributes of XDMF grids by time and mesh, since FEniCS gives each field a collection of its own. */
final class XdmfFields {
    private record Step(double time, Geometry mesh) {}

    private record Fields(List<Array> atPoints, List<Array> atCells) {}

    private final XdmfDocument document;
    private final DataItems items;
    private final SolverContext reading;
    private final Map<Step, Fields> steps = new LinkedHashMap<>();

    /** By the attribute's name. */
    private final Map<String, BadInputException> unread = new LinkedHashMap<>();

    private long arrays;

    XdmfFields(XdmfDocument document, DataItems items, SolverContext reading) {
        this.document = document;
        this.items = items;
        this.reading = reading;
    }

    /** The earliest first. Attributes of a kind that is not read are left out, unless they are wanted or all there is. */
    List<FieldBlock> blocks(List<XdmfGrids.Grid> grids) {
        XdmfMeshes meshes = new XdmfMeshes(document, items);
        Set<String> parts = grids.stream().map(XdmfGrids.Grid::part).collect(Collectors.toSet());
        for (XdmfGrids.Grid grid : grids) {
            if (reading.parts.isChosen(grid.part(), parts)) {
                add(grid.tag(), new Step(time(grid), meshes.of(grid.tag())));
            }
        }
        unread.forEach((name, refusal) -> {
            if (arrays == 0 || reading.wanted.values().contains(name)) {
                throw refusal;
            }
            reading.note("unread " + name, refusal.getMessage() + " It is left out.");
        });
        return steps.entrySet().stream()
                .sorted(Comparator.comparingDouble(step -> step.getKey().time()))
                .flatMap(step -> step
                        .getKey()
                        .mesh()
                        .blocks(
                                step.getKey().time(),
                                step.getValue().atPoints(),
                                step.getValue().atCells(),
                                reading.options.cellData())
                        .stream())
                .toList();
    }

    private double time(XdmfGrids.Grid grid) {
        if (Double.isNaN(grid.time()) || grid.counted()) {
            for (Tag attribute : document.children(grid.tag(), "Attribute")) {
                if (attribute.keyword("Center").equals("grid")
                        && VtkXml.TIME.matcher(attribute.get("Name")).matches()) {
                    return items.of(attribute, 1).get(0).reshaped(1).times()[0];
                }
            }
        }
        if (grid.counted()) {
            reading.note(
                    "xdmf steps",
                    grid.tag().place.file().name()
                            + " gives its steps no times, so they count from 0. If that is wrong, give each grid a <Time>.");
        }
        return grid.time();
    }

    private void add(Tag grid, Step step) {
        Fields fields = steps.computeIfAbsent(step, key -> new Fields(new ArrayList<>(), new ArrayList<>()));
        for (Tag attribute : document.children(grid, "Attribute")) {
            String centre = attribute.keyword("Center");
            boolean atCells = centre.equals("cell");
            long rows = atCells ? step.mesh().cells() : step.mesh().points();
            if (!centre.equals("grid") && rows > 0 && isRead(attribute)) {
                attribute.place.requireRoom(XdmfGrids.ROOM_PER_GRID * ++arrays, "so many fields");
                (atCells ? fields.atCells() : fields.atPoints())
                        .add(field(attribute, rows, atCells ? "cell" : "point"));
            }
        }
    }

    private boolean isRead(Tag attribute) {
        Optional<String> kind;
        String fix = "Store it as plain values at the nodes or cells.";
        List<Tag> data = document.children(attribute, "DataItem");
        if (attribute.keyword("ItemType").startsWith("finiteelementfunction")) {
            kind = Optional.of("a FiniteElementFunction");
            fix = "In FEniCS, save it with XDMFFile.write in place of write_checkpoint.";
        } else if (!attribute.keyword("Center").matches("|node|cell")) {
            kind = Optional.of("a field with the centre '" + Text.brief(attribute.get("Center")) + "'");
        } else if (data.isEmpty()) {
            kind = document.children(attribute, "Function").isEmpty()
                            && document.children(attribute, "Subset").isEmpty()
                    ? Optional.empty()
                    : Optional.of("an XDMF function or subset");
        } else if (data.get(0).keyword("NumberType", "DataType").equals("string")) {
            return false;
        } else {
            kind = DataItems.unread(data.get(0));
        }
        if (kind.isPresent() && !unread.containsKey(attribute.get("Name"))) {
            String cause = "'%s' is %s, which is not read".formatted(Text.brief(attribute.get("Name")), kind.get());
            unread.put(attribute.get("Name"), attribute.place.refuse(cause, fix));
        }
        return kind.isEmpty();
    }

    private Array field(Tag attribute, long rows, String unit) {
        StoredArray values = items.of(attribute, 1).get(0);
        long[] shape = values.shape();
        // Either the first indices count the rows, or a vector or tensor is one long list.
        boolean fits = shape.length == 1
                && values.size() % rows == 0
                && !attribute.keyword("AttributeType", "Type").matches("|scalar");
        long leading = 1;
        for (long length : shape) {
            leading *= length;
            fits = fits || leading == rows;
        }
        if (!fits && rows > 1) {
            throw values.misfit("the %s of '%s'".formatted(Text.count(rows, unit), Text.brief(attribute.get("Name"))));
        }
        return new Array(
                Array.components(attribute.get("Name"), values.size() / rows, attribute.place), values::values);
    }
}
