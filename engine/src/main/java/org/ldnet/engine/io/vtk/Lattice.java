package org.ldnet.engine.io.vtk;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;

/** The points and cells of a structured grid, whose first index runs fastest. */
public final class Lattice {
    private static final double MOST_POINTS = 1e12;

    /** A vertex, a line, a quadrilateral and a hexahedron: VTK's types by dimension. */
    private static final int[] TYPES = {1, 3, 9, 12};

    /** A hexahedron's corners, with a bit for each direction. The other types take the first of them. */
    private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

    private final Place place;
    private final long[] sizes;
    private final long[] strides;

    /** Takes the number of points in each of three directions. */
    public Lattice(Place place, double[] counts) {
        if (Arrays.stream(counts).anyMatch(count -> !(count >= 0 && count <= MOST_POINTS))
                || counts[0] * counts[1] * counts[2] > MOST_POINTS) {
            throw place.damaged("the grid cannot have " + Arrays.toString(counts) + " points");
        }
        this.place = place;
        sizes = Arrays.stream(counts).mapToLong(count -> (long) count).toArray();
        strides = new long[] {1, sizes[0], sizes[0] * sizes[1]};
    }

    public long size(int direction) {
        return sizes[direction];
    }

    public long points() {
        return strides[2] * sizes[2];
    }

    /** The steps are, row by row, the matrix that takes a point's three indices to its distance from the origin. */
    public Geometry even(double[] origin, double[] steps) {
        return with(() -> NumberStream.defined(new double[][] {counts(), origin, steps}, index -> {
            int axis = (int) (index % 3);
            double sum = origin[axis];
            for (int direction = 0; direction < 3; direction++) {
                sum += steps[3 * axis + direction] * along(index / 3, direction);
            }
            return sum;
        }));
    }

    public Geometry rectilinear(List<Supplier<NumberStream>> axes) {
        return with(() -> {
            double[][] ticks = new double[3][];
            for (int axis = 0; axis < 3; axis++) {
                place.requireRoom(sizes[axis], "an axis of " + Text.count(sizes[axis], "point"));
                ticks[axis] = NumberStream.all(axes.get(axis), sizes[axis]);
            }
            return NumberStream.defined(
                    new double[][] {counts(), ticks[0], ticks[1], ticks[2]},
                    index -> ticks[(int) (index % 3)][(int) along(index / 3, (int) (index % 3))]);
        });
    }

    private double[] counts() {
        return Arrays.stream(sizes).asDoubleStream().toArray();
    }

    private double along(long point, int direction) {
        long index = point / strides[direction] % sizes[direction];
        return (double) index;
    }

    public Geometry with(Supplier<NumberStream> coordinates) {
        int[] spanned = IntStream.range(0, 3).filter(d -> sizes[d] > 1).toArray();
        long cells = points() == 0
                ? 0
                : Arrays.stream(spanned).mapToLong(d -> sizes[d] - 1).reduce(1, (a, b) -> a * b);
        return new Geometry(place, points(), coordinates, cells, () -> {
            long[] cell = {0};
            return corners -> addCell(cell[0]++, spanned, corners);
        });
    }

    private int addCell(long cell, int[] spanned, IntArrayList corners) {
        long first = 0;
        long rest = cell;
        for (int direction : spanned) {
            first += rest % (sizes[direction] - 1) * strides[direction];
            rest /= sizes[direction] - 1;
        }
        for (int corner = 0; corner < (1 << spanned.length); corner++) {
            long point = first;
            for (int bit = 0; bit < spanned.length; bit++) {
                point += ((CORNERS[corner] >> bit) & 1) * strides[spanned[bit]];
            }
            corners.add((int) point);
        }
        return TYPES[spanned.length];
    }
}
