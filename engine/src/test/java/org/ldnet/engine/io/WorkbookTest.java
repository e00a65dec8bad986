package org.ldnet.engine.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ldnet.engine.data.TestTables.lines;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;

/** A workbook written by openpyxl, with the sheets Notes, Readings, Inputs and the hidden Old. */
class WorkbookTest {
    private static final Path BOOK =
            FileUtils.toFile(WorkbookTest.class.getResource("rig.xlsx")).toPath();
    private static final Roles ROLES = Roles.builder()
            .time("t")
            .inputs(List.of("u", "v"))
            .outputs(List.of("y"))
            .build();

    private final TableReader reader = new TableReader(ReadOptions.DEFAULT, warning -> {});

    @Test
    void eachTableComesFromItsSheetWithItsStoredValues() {
        assertThat(lines(reader.read(List.of(BOOK), ROLES)))
                .containsExactly(
                        "t,Date,Time,y,remark",
                        "2024-03-01T23:30:00,2024-03-01,23:30:00,1.25,door open",
                        "2024-03-02T00:00:00,2024-03-02,00:00:00,,",
                        "2024-03-02T00:30:15,2024-03-02,00:30:15,1234.567,");
        assertThat(lines(MemoryTable.copyOf(reader.readInputs(List.of(BOOK), ROLES))))
                .containsExactly("t,u,v", "2024-03-01T23:00:00Z,0.25,1.0E-7");
    }

    @Test
    void sheetsThatFitEquallyWellNeedAChoice() {
        assertThatThrownBy(() -> reader.read(BOOK, "t")).hasMessageContainingAll("--sheet", "Readings, Inputs");
        assertThat(lines(
                        new TableReader(ReadOptions.DEFAULT.withSheets(List.of("old")), warning -> {}).read(BOOK, "t")))
                .containsExactly("t,y", "1,2");
    }
}
