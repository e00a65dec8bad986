package org.ldnet.engine.io.vtk;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;

/** The faces of the polyhedra in an XML file, by the cell's number. They are loaded when the first is asked for. */
final class Polyhedra implements LongFunction<int[][]> {
    private final Function<String, Supplier<NumberStream>> arrays;
    private final boolean shared;
    private final long cells;
    private final Place place;
    private int @Nullable [][] loaded;

    /** @param shared whether cells list faces by number, as from version 2.3 on */
    Polyhedra(Function<String, Supplier<NumberStream>> arrays, boolean shared, long cells, Place place) {
        this.arrays = arrays;
        this.shared = shared;
        this.cells = cells;
        this.place = place;
    }

    @Override
    public int[][] apply(long index) {
        int cell = (int) index;
        if (!shared) {
            if (loaded == null) {
                // Other cells have the offset -1.
                int[] ends = load("faceoffsets", cells);
                Arrays.setAll(ends, i -> Math.max(ends[i], i == 0 ? 0 : ends[i - 1]));
                loaded = new int[][] {ends, load("faces", last(ends))};
            }
            return split(slice(loaded[0], cell, loaded[1]), place);
        }
        if (loaded == null) {
            int[] cellEnds = load("polyhedron_offsets", cells);
            int[] faces = load("polyhedron_to_faces", last(cellEnds));
            int[] faceEnds = load("face_offsets", Arrays.stream(faces).max().orElse(-1) + 1L);
            loaded = new int[][] {cellEnds, faces, faceEnds, load("face_connectivity", last(faceEnds))};
        }
        int[][] all = loaded;
        return Arrays.stream(slice(all[0], cell, all[1]))
                .mapToObj(face -> slice(all[2], face, all[3]))
                .toArray(int[][]::new);
    }

    /** @param list the number of faces, and then each face's count and points */
    static int[][] split(int[] list, Place place) {
        IntArrayList starts = new IntArrayList();
        for (int at = 1; at < list.length; at += 1 + list[at]) {
            if (list[at] < 0 || list[at] >= list.length - at) {
                throw place.damaged("a polyhedron's face has " + list[at] + " points");
            }
            starts.add(at);
        }
        return Arrays.stream(starts.toArray())
                .mapToObj(at -> Arrays.copyOfRange(list, at + 1, at + 1 + list[at]))
                .toArray(int[][]::new);
    }

    private int[] load(String name, long count) {
        place.requireRoom(count, "the polyhedra");
        return Arrays.stream(NumberStream.all(arrays.apply(name), count))
                .mapToInt(number -> (int) number)
                .toArray();
    }

    private static int last(int[] ends) {
        return ends.length == 0 ? 0 : ends[ends.length - 1];
    }

    private int[] slice(int[] ends, int index, int[] values) {
        int from = index < 1 ? 0 : ends[index - 1];
        if (index < 0 || from < 0 || ends[index] < from || ends[index] > values.length) {
            throw place.damaged("the offsets of the polyhedra's faces are out of order");
        }
        return Arrays.copyOfRange(values, from, ends[index]);
    }
}
