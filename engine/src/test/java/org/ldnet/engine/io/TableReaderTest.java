package org.ldnet.engine.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ldnet.engine.data.TestTables.lines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;

/** Headers, rows of units, short rows, and files of inputs. A slash stands for a line end. */
class TableReaderTest {
    private static final Roles ROLES =
            Roles.builder().time("t").outputs(List.of("y")).build();

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
    }

    private List<String> read(String text, ReadOptions options) throws IOException {
        return lines(
                MemoryTable.copyOf(new TableReader(options, warnings::add).read(List.of(file("a.csv", text)), ROLES)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"s,m3", "20d,14n", "10 min,10^3 Pa", "s,1", "[s],[m2]/%d,%5.2f"})
    void unitsAndFormatsAreLeftOut(String units) throws IOException {
        assertThat(read("t,y/" + units + "/0,1.5/1,2/", ReadOptions.DEFAULT)).containsExactly("t,y", "0,1.5", "1,2");
        assertThat(warnings).isNotEmpty().allMatch(warning -> warning.contains("row of units"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,12 kg", "1,warm", "start,3"})
    void aFirstRowWithABadCellIsNoRowOfUnits(String row) {
        assertThatThrownBy(() -> read("t,y/" + row + "/2,1.5/3,2/", ReadOptions.DEFAULT))
                .hasMessageContaining("line 2");
    }

    @Test
    void aRowMayLeaveOffItsLastCellsUnlessItMayHaveLostOthers() throws IOException {
        assertThat(read("t,y,flag/0,1/1,2,7/2,3/", ReadOptions.DEFAULT))
                .containsExactly("t,y,flag", "0,1,", "1,2,7", "2,3,");
        assertThat(warnings).singleElement().asString().contains("line 2", "taken as empty");
        assertThatThrownBy(() -> read("t,y,flag/0,1,7/2,3", ReadOptions.DEFAULT))
                .hasMessageContainingAll("line 3", "cut short");
        assertThatThrownBy(() -> read("t y flag/0 7/2 3 7/", ReadOptions.DEFAULT))
                .hasMessageContainingAll("line 2", "2 cells");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,1/1,2/2,3/", "Pond 3/0,1/1,2/", "Pond,north/0,1/1,2/", "Pond,north/when,level/0,1/1,2/"})
    void neitherDataNorATitleIsTakenForTheHeader(String text) {
        assertThatThrownBy(() -> read(text, ReadOptions.DEFAULT))
                .hasMessageContainingAll("no line fits as the header", "--header-line");
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "400, 401"})
    void theHeaderLineCanBeGiven(int titles, int line) throws IOException {
        assertThat(read("Pond,north/".repeat(titles) + "when,level/0,1/", ReadOptions.DEFAULT.withHeaderLine(line)))
                .containsExactly("when,level", "0,1");
        assertThat(read("t,y/0,1/1,2/", ReadOptions.DEFAULT.withHeaderLine(line)))
                .hasSize(3);
    }

    @Test
    void filesOfDifferentInputsAreJoined() throws IOException {
        Roles roles = ROLES.toBuilder()
                .sample("run")
                .inputs(List.of("flow", "air", "wall"))
                .build();
        Table joined = new TableReader(ReadOptions.DEFAULT, warnings::add)
                .readInputs(
                        List.of(
                                file("flow.csv", "run,t,flow/a,0,1/b,0,2/"),
                                file("weather.csv", "t,air/0.5,20/"),
                                file("design.csv", "run,wall/a,steel/b,brick/")),
                        roles);
        assertThat(lines(joined))
                .containsExactly(
                        "run,t,flow,air,wall", "a,0,1,,steel", "b,0,2,,brick", "a,0.5,,20,steel", "b,0.5,,20,brick");
    }
}
