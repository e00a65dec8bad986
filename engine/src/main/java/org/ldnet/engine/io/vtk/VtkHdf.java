package org.ldnet.engine.io.vtk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.hdf5.Hdf5Files;
import org.ldnet.engine.io.hdf5.Hdf5Node;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;

/** VTK's format on HDF5: one mesh or named blocks of them, at one time or many. */
public final class VtkHdf implements SolverFormat {
    private static final String ROOT = "VTKHDF";
    private static final int NEWEST_VERSION = 2;
    private static final int DEEPEST = 32;
    private static final int MOST_BLOCKS = 100_000;

    @Override
    public boolean recognises(String name, String head) {
        return name.endsWith(".vtkhdf")
                || (head.startsWith("HDF\r\n", 1) && (name.endsWith(".hdf") || head.contains(ROOT)));
    }

    @Override
    public Span span(Path path) {
        try (Hdf5Files files = new Hdf5Files()) {
            return meshes(files.root(path)).values().stream().anyMatch(mesh -> VtkHdfMesh.steps(mesh) > 1)
                    ? Span.RUN
                    : Span.STEP;
        }
    }

    @Override
    public List<Path> members(Path path) {
        try (Hdf5Files files = new Hdf5Files()) {
            return files.root(path).find(ROOT).map(Hdf5Node::linkedFiles).orElse(List.of());
        }
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        try (Hdf5Files files = new Hdf5Files()) {
            List<FieldBlock> blocks = new ArrayList<>();
            Map<String, Hdf5Node> meshes = meshes(files.root(path));
            meshes.forEach((part, mesh) -> {
                if (reading.parts.isChosen(part, meshes.keySet())) {
                    new VtkHdfMesh(mesh, reading, blocks).read();
                }
            });
            return blocks;
        }
    }

    /** By the names of their blocks, with slashes between them. */
    private static Map<String, Hdf5Node> meshes(Hdf5Node file) {
        Hdf5Node root = file.find(ROOT)
                .orElseThrow(() -> file.place()
                        .refuse(
                                "this is HDF5, but not VTKHDF",
                                "Give the .xdmf file that describes it, or save it from ParaView as .vtkhdf."));
        double version = root.numbers("Version", 1, 0)[0];
        if (version > NEWEST_VERSION) {
            throw root.place()
                    .refuse(
                            "version " + Text.number(version) + " of VTKHDF is not read",
                            "Save it from ParaView as .vtu files.");
        }
        Map<String, Hdf5Node> groups = new LinkedHashMap<>();
        switch (root.text("Type")) {
            case "MultiBlockDataSet" -> collect(root.get("Assembly"), "", 0, groups);
            case "PartitionedDataSetCollection" -> root.names().forEach(name -> groups.put(name, root.get(name)));
            default -> {
                return Map.of("", root);
            }
        }
        groups.values().removeIf(group -> !isMesh(group));
        return groups;
    }

    private static boolean isMesh(Hdf5Node group) {
        return !group.text("Type").isEmpty() && !group.names().isEmpty();
    }

    private static void collect(Hdf5Node group, String path, int depth, Map<String, Hdf5Node> groups) {
        for (String name : group.names()) {
            if (depth == DEEPEST || groups.size() == MOST_BLOCKS) {
                throw group.place()
                        .refuse(
                                "the blocks are too many, or hold each other",
                                "Merge them in ParaView, and save that.");
            }
            Hdf5Node block = group.get(name);
            groups.put(path + name, block);
            if (!isMesh(block)) {
                collect(block, path + name + "/", depth + 1, groups);
            }
        }
    }
}
