package org.ldnet.engine.fmu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.testing.RandomModel;

/** Models and points to export. */
final class Fmus {
    /** Names that would be markup in XML, code in C, or a format in a message. */
    static final String FLOW = "<flow> & \"q\" */ %s%n\\ #r1# \u00b0C \ud83c\udf0a";

    static final String LEVEL = "]]><!--level";

    private Fmus() {}

    /** Has no coordinates; its inputs are {@link #FLOW}, from 1 to 4, and a mode. */
    static Model tank(String options) {
        Table table =
                TestTables.of("runs", "t," + FLOW + ",mode," + LEVEL, "0,1,fill,3", "1,2,<drain>,5", "3,4,fill,4");
        Roles roles = Roles.builder()
                .time("t")
                .inputs(List.of(FLOW, "mode"))
                .outputs(List.of(LEVEL))
                .build();
        return RandomModel.of(new Random(5), SampleReader.read(table, null, roles), options)
                .model();
    }

    /** Gives the warnings. */
    static List<String> write(Model model, Table points, FmiVersion version, Path file) throws IOException {
        return write(model, points, version, file, true);
    }

    static List<String> write(Model model, Table points, FmiVersion version, Path file, boolean binaries)
            throws IOException {
        FmuExport fmu = FmuExport.of(model, FmuOutputs.at(points), version, file.toString(), platform -> binaries);
        Files.write(file, fmu.toBytes());
        return fmu.warnings();
    }

    /** Null for a model without coordinates. The coordinates are {@code [axis][point]}. */
    static Table points(Model model, double[][] coordinates) {
        List<String> axes = model.encoding().roles().pointColumns();
        if (axes.isEmpty()) {
            return null;
        }
        MemoryTable.Builder table = MemoryTable.builder(
                new Schema("points", axes.stream().map(Column::number).toList()));
        for (int point = 0; point < coordinates[0].length; point++) {
            int row = point;
            Arrays.stream(coordinates).forEach(axis -> table.add(axis[row]));
        }
        return table.build();
    }
}
