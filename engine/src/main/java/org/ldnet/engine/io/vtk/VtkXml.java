package org.ldnet.engine.io.vtk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.w3c.dom.Element;

/** VTK's XML files of one mesh: unstructured, polygonal, image, rectilinear or structured. */
public final class VtkXml implements SolverFormat {
    /** The names under which solvers store a file's time. */
    public static final Pattern TIME = Pattern.compile("(?i)time(value)?");

    @Override
    public boolean recognises(String name, String head) {
        return name.matches(".*\\.vt[upirs]");
    }

    @Override
    public Span span(Path path) {
        return Span.STEP;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        return new DataSet(new VtkOutline(path)).blocks(reading.options.cellData());
    }

    private static final class DataSet {
        private final Place start;
        private final VtkEncoding encoding;
        private final Element grid;
        private final boolean oldOrder;

        DataSet(VtkOutline outline) {
            start = outline.start();
            encoding = new VtkEncoding(outline);
            grid = only(outline.root(), outline.root().getAttribute("type"));
            oldOrder = outline.isBefore(2, 1);
        }

        List<FieldBlock> blocks(boolean preferCells) {
            double time = encoding.time(grid);
            List<FieldBlock> blocks = new ArrayList<>();
            for (Element piece : VtkOutline.children(grid, "Piece")) {
                Geometry geometry = geometry(piece);
                List<Array> atPoints = fields(piece, "PointData", Geometry.WEIGHTS, geometry.points());
                List<Array> atCells = fields(piece, "CellData", Geometry.DEGREES, geometry.cells());
                blocks.addAll((oldOrder ? HigherOrder.renumbered(geometry, atCells) : geometry)
                        .blocks(time, atPoints, atCells, preferCells));
            }
            return blocks;
        }

        /** @param role the attribute that may name an array, which then takes the role's name */
        private List<Array> fields(Element piece, String tag, String role, long rows) {
            List<Array> fields = new ArrayList<>();
            for (Element array : VtkOutline.children(piece, tag, "DataArray")) {
                if (array.hasAttribute("TimeStep")
                        && !array.getAttribute("TimeStep").matches("\\s*0\\s*")) {
                    throw start.refuse("the file holds several times", "Save it from ParaView as a .pvd file.");
                }
                if (VtkEncoding.holdsNumbers(array)) {
                    String own = array.getAttribute("Name");
                    String name = !own.isEmpty() && own.equals(only(piece, tag).getAttribute(role)) ? role : own;
                    long width = count(array, "NumberOfComponents", 1);
                    fields.add(new Array(Array.components(name, width, start), encoding.values(array, rows * width)));
                }
            }
            return fields;
        }

        private Geometry geometry(Element piece) {
            return switch (grid.getTagName()) {
                case "UnstructuredGrid" -> listed(piece, List.of("Cells"));
                case "PolyData" -> listed(piece, VtkCells.POLY_KINDS);
                case "ImageData", "RectilinearGrid", "StructuredGrid" -> structured(piece);
                default ->
                    throw start.refuse(
                            "data of the type '" + Text.brief(grid.getTagName()) + "' cannot be read",
                            "Save it from ParaView as a .vtu file.");
            };
        }

        private Geometry listed(Element piece, List<String> kinds) {
            List<VtkCells.Part> parts = new ArrayList<>();
            for (String kind : kinds) {
                long count = count(piece, "NumberOf" + kind, 0);
                parts.add(new VtkCells.Part(count, () -> {
                    Element cells = only(piece, kind);
                    return VtkCells.listed(
                                    encoding.values(named(cells, "connectivity"), -1),
                                    encoding.values(named(cells, "offsets"), count),
                                    kinds.size() == 1
                                            ? encoding.values(named(cells, "types"), count)
                                            : VtkCells.polyType(kinds.indexOf(kind)),
                                    polyhedra(cells, count),
                                    start)
                            .get();
                }));
            }
            long points = count(piece, "NumberOfPoints", 0);
            return VtkCells.geometry(start, points, points(piece, points), parts);
        }

        private LongFunction<int[][]> polyhedra(Element cells, long count) {
            List<String> names = VtkOutline.children(cells, "DataArray").stream()
                    .map(array -> array.getAttribute("Name"))
                    .toList();
            boolean shared = names.contains("polyhedron_to_faces");
            return shared || names.contains("faces")
                    ? new Polyhedra(name -> encoding.values(named(cells, name), -1), shared, count, start)
                    : cell -> VtkCells.NO_FACES;
        }

        private Supplier<NumberStream> points(Element piece, long count) {
            return count == 0 ? Array.NONE.values() : encoding.values(only(piece, "Points", "DataArray"), 3 * count);
        }

        private Geometry structured(Element piece) {
            double[] extent = numbers(piece, "Extent", "", 6);
            double[] counts = new double[3];
            Arrays.setAll(counts, d -> extent[2 * d + 1] - extent[2 * d] + 1);
            Lattice lattice = new Lattice(start, counts);
            if (grid.getTagName().equals("StructuredGrid")) {
                return lattice.with(points(piece, lattice.points()));
            }
            if (grid.getTagName().equals("RectilinearGrid")) {
                List<Element> axes = VtkOutline.children(piece, "Coordinates", "DataArray");
                if (axes.size() != 3) {
                    throw start.damaged("the grid does not have three axes");
                }
                return lattice.rectilinear(IntStream.range(0, 3)
                        .mapToObj(d -> encoding.values(axes.get(d), lattice.size(d)))
                        .toList());
            }
            double[] origin = numbers(grid, "Origin", "0 0 0", 3);
            double[] spacing = numbers(grid, "Spacing", "1 1 1", 3);
            double[] steps = numbers(grid, "Direction", "1 0 0 0 1 0 0 0 1", 9);
            for (int i = 0; i < steps.length; i++) {
                steps[i] *= spacing[i % 3];
                origin[i / 3] += steps[i] * extent[2 * (i % 3)];
            }
            return lattice.even(origin, steps);
        }

        private double[] numbers(Element element, String attribute, String usual, int count) {
            double[] numbers = start.numbers(element.hasAttribute(attribute) ? element.getAttribute(attribute) : usual);
            if (numbers.length != count) {
                throw start.damaged(attribute + " does not have " + count + " numbers");
            }
            return numbers;
        }

        private long count(Element element, String attribute, long usual) {
            return element.hasAttribute(attribute) ? start.count(element.getAttribute(attribute), attribute) : usual;
        }

        private Element only(Element parent, String... names) {
            return VtkOutline.children(parent, names).stream()
                    .findFirst()
                    .orElseThrow(() -> start.damaged("the element <" + Text.brief(names[0]) + "> is missing or empty"));
        }

        private Element named(Element parent, String name) {
            return VtkOutline.children(parent, "DataArray").stream()
                    .filter(array -> array.getAttribute("Name").equals(name))
                    .findFirst()
                    .orElseThrow(() -> start.damaged("the cells have no array '" + name + "'"));
        }
    }
}
