package org.ldnet.engine.io.xdmf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;

/** XDMF files of one time or many, as meshio, FEniCS and ParaView write them. */
public final class Xdmf implements SolverFormat {
    @Override
    public boolean recognises(String name, String head) {
        return name.matches(".*\\.xd?mf[23]?");
    }

    @Override
    public Span span(Path path) {
        XdmfDocument document = new XdmfDocument(path);
        try (DataItems items = new DataItems(document)) {
            long times = XdmfGrids.of(document, items).stream()
                    .mapToDouble(XdmfGrids.Grid::time)
                    .filter(Double::isFinite)
                    .distinct()
                    .count();
            return times > 1 ? Span.RUN : Span.STEP;
        }
    }

    @Override
    public List<Path> members(Path path) {
        XdmfDocument document = new XdmfDocument(path);
        List<Path> members = new ArrayList<>();
        for (Tag tag : document.all()) {
            // Only such a name could be taken for a run of its own.
            DataItems.hdfFile(tag)
                    .filter(name -> name.endsWith("hdf"))
                    .ifPresent(name -> members.add(document.file(tag, name)));
        }
        return Stream.concat(document.included().stream(), members.stream())
                .distinct()
                .toList();
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        XdmfDocument document = new XdmfDocument(path);
        try (DataItems items = new DataItems(document)) {
            return new XdmfFields(document, items, reading).blocks(XdmfGrids.of(document, items));
        }
    }
}
