package org.ldnet.engine.io.xdmf;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.data.Text;

/** Unfolds the collections of an XDMF file into single grids, each with its time and the name of its part. */
final class XdmfGrids {
    private static final int MOST_GRIDS = 250_000;

    /** The memory that it takes to know where a grid lies, in numbers. */
    static final int ROOM_PER_GRID = 64;

    /**
     * A grid that is not a collection.
     *
     * @param time NaN if it has none
     * @param counted whether the time is only its place in a collection
     * @param part the names of its spatial collections and its own, with slashes between them
     */
    record Grid(Tag tag, double time, boolean counted, String part) {
        Grid at(double when) {
            return new Grid(tag, when, false, part);
        }
    }

    private final XdmfDocument document;
    private final DataItems items;
    private final List<Grid> grids = new ArrayList<>();
    private long visits;

    private XdmfGrids(XdmfDocument document, DataItems items) {
        this.document = document;
        this.items = items;
    }

    static List<Grid> of(XdmfDocument document, DataItems items) {
        Tag root = document.top().children.get(0);
        if (!root.is("Xdmf")) {
            throw root.place.refuse(
                    "this is XML that starts with <%s>, but not a whole XDMF file".formatted(Text.brief(root.name)),
                    "Give the file that includes it, or export it again.");
        }
        XdmfGrids all = new XdmfGrids(document, items);
        all.add(new Grid(root, Double.NaN, false, ""), 0);
        return all.grids;
    }

    private void add(Grid given, int depth) {
        Tag tag = given.tag();
        if (depth == XdmfDocument.DEEPEST || visits == MOST_GRIDS) {
            throw XdmfDocument.endless(tag);
        }
        tag.place.requireRoom(ROOM_PER_GRID * ++visits, "so many grids");
        String type = tag.keyword("GridType", "Type");
        if (type.equals("subset")) {
            throw tag.place.refuse(
                    "an XDMF grid of the type Subset is not read", "Save the file from ParaView as .vtkhdf or .vtu.");
        }
        List<Tag> members = new ArrayList<>();
        for (String name : List.of("Xdmf", "Domain", "Grid")) {
            members.addAll(document.children(tag, name));
        }
        double[] times = times(tag);
        boolean temporal = tag.keyword("CollectionType").equals("temporal");
        boolean listed = times.length > 1 && !members.isEmpty();
        Grid grid = times.length == 1 ? given.at(times[0]) : given;
        if (times.length > 1 && (members.isEmpty() || times.length < members.size())) {
            throw tag.place.damaged("%s are given for %s"
                    .formatted(Text.count(times.length, "time"), Text.count(Math.max(1, members.size()), "grid")));
        }
        if (members.isEmpty() && tag.is("Grid") && !type.matches("collection|tree") && !isEmpty(tag)) {
            grids.add(grid);
        }
        for (int i = 0; i < members.size(); i++) {
            Tag member = members.get(i);
            boolean named = !temporal
                    && !listed
                    && members.size() > 1
                    && !member.get("Name").isEmpty();
            String part = named
                    ? (grid.part().isEmpty() ? "" : grid.part() + "/") + Text.brief(member.get("Name"))
                    : grid.part();
            Grid inner = temporal && members.size() > 1
                    ? new Grid(member, i, true, part)
                    : new Grid(member, grid.time(), grid.counted(), part);
            add(listed ? inner.at(times[i]) : inner, depth + 1);
        }
    }

    private boolean isEmpty(Tag grid) {
        return document.children(grid, "Topology").stream()
                .anyMatch(topology -> topology.keyword("TopologyType", "Type").equals("notopology"));
    }

    /** One for the grid itself, one for each member of a collection, or none. */
    private double[] times(Tag grid) {
        Tag time = document.children(grid, "Time").stream().findFirst().orElse(null);
        if (time == null) {
            return new double[0];
        }
        String type = time.keyword("TimeType", "Type");
        if (type.equals("range")) {
            return new double[0];
        }
        double[] given =
                time.get("Value").isEmpty() ? items.of(time, 1).get(0).times() : time.place.numbers(time.get("Value"));
        if (!type.equals("hyperslab")) {
            return given;
        }
        if (given.length != 3 || !Arrays.stream(given).allMatch(Double::isFinite)) {
            throw time.place.damaged("the times lack a start, a step or a count");
        }
        double[] times = new double
                [(int) Math.max(
                        0,
                        Math.min(
                                given[2],
                                Math.max(1, document.children(grid, "Grid").size())))];
        // In decimals, so that three steps of 0.1 give 0.3.
        Arrays.setAll(
                times,
                i -> BigDecimal.valueOf(given[1])
                        .multiply(BigDecimal.valueOf(i))
                        .add(BigDecimal.valueOf(given[0]))
                        .doubleValue());
        return times;
    }
}
