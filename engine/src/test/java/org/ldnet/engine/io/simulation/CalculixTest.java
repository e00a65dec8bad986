package org.ldnet.engine.io.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.MemoryTable;

class CalculixTest extends SolverTest {
    private static final Path TEXT = WRITTEN.resolve("calculix/text.frd");

    @ParameterizedTest
    @ValueSource(strings = {"text.frd", "binary.frd"})
    void theValuesAreThoseThatTheSolverPrints(String name) {
        Path file = WRITTEN.resolve("calculix").resolve(name);
        MemoryTable table = read(file);
        assertThat(table.schema().names())
                .startsWith("sample", "time", "x", "y", "z", "D1", "D2", "D3", "T", "SXX")
                .contains("FORC_F1", "FLUX_F1");
        assertThat(column(table, "time")).hasSize(16).containsOnly(0.5, 1);
        assertThat(column(table, "T"))
                .containsExactly(100, 100, 100, 100, 60, 60, 60, 60, 100, 100, 100, 100, 84, 84, 84, 84);
        assertThat(column(table, "z")[12]).isEqualTo(-1);
        assertThat(column(table, "D1")[12]).isCloseTo(-5.963206e-2, within(1e-7));
        assertThat(column(table, "D3")[15]).isCloseTo(-1.207999e-1, within(1e-6));
        assertThat(Mesh.read(file, Array.AXES, notes::add).corners()).containsExactly(4, 5, 6, 7, 0, 1, 2, 3);
        assertThat(notes).isEmpty();
    }

    @Test
    void exponentsOfThreeDigitsAndWindowsLineEndsChangeNothing() throws IOException {
        String windows = Files.readString(TEXT)
                .lines()
                .map(line -> line.startsWith(" -1")
                        ? line.replaceAll("E([-+])", "E$10").replaceAll(" (\\d\\.)", "$1")
                        : line)
                .collect(Collectors.joining("\r\n"));
        assertThat(lines(read(write("text.frd", windows)))).isEqualTo(lines(read(TEXT)));
    }

    @Test
    void aRunThatStoppedEarlyIsReportedAndOneCutShortIsRefused() throws IOException {
        String whole = Files.readString(TEXT);
        assertThat(read(write("a.frd", whole.replace(" 9999", ""))).rows()).isEqualTo(16);
        assertThat(notes).singleElement().asString().contains("stopped early");
        Path cut = write("b.frd", whole.substring(0, whole.length() - 40));
        assertThatThrownBy(() -> read(cut)).hasMessageContainingAll("b.frd, line", "ends too early");
    }

    @ParameterizedTest
    @ValueSource(strings = {"composite-text.frd", "composite-binary.frd"})
    void eachLayerOfACompositeShellIsACell(String name) {
        Path file = WRITTEN.resolve("calculix").resolve(name);
        assertThat(column(read(file), "D3")).hasSize(40);
        assertThat(Mesh.read(file, Array.AXES, notes::add).ends()).containsExactly(20, 40);
        assertThat(notes).isEmpty();
    }

    @Test
    void textNeedsNoCounts() throws IOException {
        String blank = Files.readString(TEXT).replaceAll("(?m)^( {4}[23]C {18}).{12}", "$1" + " ".repeat(12));
        assertThat(blank).isNotEqualTo(Files.readString(TEXT));
        assertThat(lines(read(write("text.frd", blank)))).isEqualTo(lines(read(TEXT)));
    }

    @Test
    void frequenciesAreSamplesAndNotTimes() {
        MemoryTable table = read(WRITTEN.resolve("calculix/harmonic.frd"));
        assertThat(table.schema().names()).doesNotContain("time").contains("DISP_D3", "DISPI_D3");
        assertThat(column(table, "frequency")).hasSize(40).containsOnly(100, 200);
        assertThat(table.text(39, 0)).isEqualTo("harmonic frequency=200");
        assertThat(notes).singleElement().asString().contains("not times");
    }

    @Test
    void modeShapesAreNotTimes() throws IOException {
        Path file = write("a.frd", Files.readString(TEXT).replace("  1    1           1", "  2    1           1"));
        assertThat(column(read(file), "time")).containsOnly(1);
        assertThat(notes).singleElement().asString().contains("mode shapes");
    }
}
