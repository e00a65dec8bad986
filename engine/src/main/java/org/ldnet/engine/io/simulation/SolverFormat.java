package org.ldnet.engine.io.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.calculix.CalculixResults;
import org.ldnet.engine.io.comsol.ComsolExport;
import org.ldnet.engine.io.comsol.ComsolTable;
import org.ldnet.engine.io.fluent.FluentExport;
import org.ldnet.engine.io.fluent.FluentReport;
import org.ldnet.engine.io.openfoam.FoamProbes;
import org.ldnet.engine.io.openfoam.FoamReport;
import org.ldnet.engine.io.openfoam.FoamSamples;
import org.ldnet.engine.io.tecplot.TecplotAscii;
import org.ldnet.engine.io.vtk.VtkHdf;
import org.ldnet.engine.io.vtk.VtkIndex;
import org.ldnet.engine.io.vtk.VtkLegacy;
import org.ldnet.engine.io.vtk.VtkXml;
import org.ldnet.engine.io.xdmf.Xdmf;

/** A kind of file that a solver writes. To read another kind, implement this and add it to {@link #all}. */
public interface SolverFormat {
    /** The first that recognises a file reads it. */
    static List<SolverFormat> all() {
        return List.of(
                new VtkIndex(),
                new VtkXml(),
                new VtkLegacy(),
                new VtkHdf(),
                new Xdmf(),
                new CalculixResults(),
                new FoamProbes(),
                new FoamSamples(),
                new FoamReport(),
                new ComsolExport(),
                new ComsolTable(),
                new FluentExport(),
                new TecplotAscii(),
                new FluentReport());
    }

    /** How much of a run one file holds. */
    enum Span {
        RUN,
        /** The times from one start of the solver on. The file's folder is named after that start. */
        RESTART,
        /** One time, which the name of the file or of its folder may give. */
        STEP
    }

    /** Of the files in a folder, only those of the first rank that has the wanted values are read. */
    enum Rank {
        RESULT,
        /** What is often written beside the results, with the same values. */
        EXPORT,
        /** Values without coordinates. */
        REPORT
    }

    /** Decides from the name, in lower case and without {@code .gz}, and from the first kilobyte. */
    boolean recognises(String name, String head);

    /** For a format that is also known by the folders that it lies in. */
    default boolean recognises(Path path, String head) {
        return recognises(name(path), head);
    }

    Span span(Path path);

    default Rank rank() {
        return Rank.RESULT;
    }

    /** Finds what the file holds. Large arrays are left in the file until they are opened. */
    List<FieldBlock> read(Path path, SolverContext reading);

    /** Whether a plain table could be mistaken for such a file, or the other way round. */
    default boolean resemblesTable() {
        return false;
    }

    /** The other files that are read through this one. */
    default List<Path> members(Path path) {
        return List.of();
    }

    static Optional<SolverFormat> of(Path path) {
        if (!Files.isRegularFile(path)) {
            return Optional.empty();
        }
        String head = head(path);
        return all().stream().filter(format -> format.recognises(path, head)).findFirst();
    }

    static String name(Path path) {
        return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    }

    static String head(Path path) {
        return new String(InputFile.open(path).head(), UTF_8);
    }
}
