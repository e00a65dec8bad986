package org.ldnet.engine.io.xdmf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.hdf5.StoredArray;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.vtk.Lattice;

/** Makes a mesh of a grid's topology and geometry. Grids that share those elements share the mesh. */
final class XdmfMeshes {
    private final XdmfDocument document;
    private final DataItems items;
    private final Map<List<Tag>, Geometry> known = new HashMap<>();

    XdmfMeshes(XdmfDocument document, DataItems items) {
        this.document = document;
        this.items = items;
    }

    Geometry of(Tag grid) {
        return known.computeIfAbsent(
                List.of(first(grid, "Topology"), first(grid, "Geometry")), key -> mesh(key.get(0), key.get(1)));
    }

    private Tag first(Tag grid, String name) {
        return document.children(grid, name).stream()
                .findFirst()
                .orElseThrow(() -> grid.place.damaged("the grid has no <" + name + ">"));
    }

    private Geometry mesh(Tag topology, Tag geometry) {
        if (Arrays.stream(geometry.place.numbers(geometry.get("Origin"))).anyMatch(shift -> shift != 0)) {
            throw geometry.place.refuse(
                    "an XDMF geometry with an Origin of its own is not read", "Add that to the points.");
        }
        if (!topology.keyword("TopologyType", "Type").matches("[23]d(s|rect|corect)mesh")) {
            StoredArray points = points(geometry);
            XdmfCells cells = new XdmfCells(topology, items.of(topology, 0), points.size() / 3);
            return new Geometry(topology.place, points.size() / 3, points::values, cells.count(), cells::open);
        }
        long[] declared = topology.counts("Dimensions", "NumberOfElements");
        if (declared.length < 1 || declared.length > 3) {
            throw topology.place.damaged("the grid has " + Text.count(declared.length, "dimension"));
        }
        Lattice lattice = new Lattice(
                topology.place, xFirst(Arrays.stream(declared).asDoubleStream().toArray(), 1));
        return switch (geometry.keyword("GeometryType", "Type")) {
            case "origin_dxdydz", "origin_dxdy", "origin_displacement" -> even(lattice, geometry);
            case "vxvyvz", "vxvy", "vectored" -> rectilinear(geometry);
            default -> lattice.with(points(geometry).reshaped(lattice.points(), 3)::values);
        };
    }

    /** XDMF gives z first, and leaves it out in two dimensions. */
    private static double[] xFirst(double[] given, double absent) {
        double[] xyz = new double[3];
        Arrays.setAll(xyz, axis -> axis < given.length ? given[given.length - 1 - axis] : absent);
        return xyz;
    }

    private Geometry even(Lattice lattice, Tag geometry) {
        List<StoredArray> given = items.of(geometry, 2);
        for (StoredArray vector : given) {
            if (vector.size() > 3 || vector.size() < (lattice.size(2) > 1 ? 3 : 2)) {
                throw vector.misfit("an origin or a spacing");
            }
        }
        double[] step = xFirst(given.get(1).load(), 0);
        return lattice.even(xFirst(given.get(0).load(), 0), new double[] {step[0], 0, 0, 0, step[1], 0, 0, 0, step[2]});
    }

    /** The axes give the grid's size, since writers differ in the order of its dimensions. */
    private Geometry rectilinear(Tag geometry) {
        List<StoredArray> given = items.of(geometry, 2);
        List<Supplier<NumberStream>> axes = new ArrayList<>();
        double[] counts = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            StoredArray ticks = axis < given.size() ? given.get(axis) : StoredArray.zeros(geometry.place, 1);
            axes.add(ticks::values);
            counts[axis] = (double) ticks.size();
        }
        return new Lattice(geometry.place, counts).rectilinear(axes);
    }

    /** Three coordinates for each. */
    private StoredArray points(Tag geometry) {
        String type = geometry.keyword("GeometryType", "Type");
        List<StoredArray> columns = new ArrayList<>();
        switch (type) {
            case "", "xyz" -> {
                return table(geometry, 3);
            }
            case "xy" -> {
                StoredArray table = table(geometry, 2);
                for (int axis = 0; axis < 2; axis++) {
                    columns.add(table.slab(new long[] {0, axis}, new long[] {1, 1}, new long[] {table.size() / 2, 1}));
                }
            }
            case "x", "x_y", "x_y_z" -> {
                int axes = (type.length() + 1) / 2;
                columns.addAll(items.of(geometry, axes).subList(0, axes));
            }
            default ->
                throw geometry.place.refuse(
                        "the XDMF geometry '%s' is not read with this topology"
                                .formatted(Text.brief(geometry.get("GeometryType", "Type"))),
                        "Export the points as XYZ.");
        }
        while (columns.size() < 3) {
            columns.add(StoredArray.zeros(geometry.place, columns.get(0).size()));
        }
        return StoredArray.ofColumns(columns);
    }

    private StoredArray table(Tag geometry, int axes) {
        StoredArray given = items.of(geometry, 1).get(0);
        long[] shape = given.shape();
        long last = shape[shape.length - 1];
        if (given.size() % axes != 0 || (shape.length == 2 && shape[0] > 1 && last > 1 && last % axes != 0)) {
            throw given.misfit("points with " + axes + " coordinates");
        }
        return given.reshaped(given.size() / axes, axes);
    }
}
