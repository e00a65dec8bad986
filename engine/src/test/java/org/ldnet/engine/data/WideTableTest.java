package org.ldnet.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ldnet.engine.data.TestTables.lines;
import static org.ldnet.engine.data.TestTables.of;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WideTableTest {
    private static final List<String> DEPTH = List.of("depth");
    private static final List<String> TEMP = List.of("temp");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wtr_0.5;wtr_10        | 1 | 0.5;10.0
            T 10cm;T 5cm          | 1 | 10.0;5.0
            T-10;T-20             | 1 | 10.0;20.0
            T_-10;T_20            | 1 | -10.0;20.0
            T 0,5 m;T 1 m         | 1 | 0.5;1.0
            CO2_1;CO2_3           | 1 | 1.0;3.0
            0.5;-1                | 1 | 0.5;-1.0
            CO2_x1_y-2;CO2_x3_y4  | 2 | 1.0;-2.0;3.0;4.0
            """)
    void readsCoordinatesFromNames(String names, int axes, String expected) {
        assertThat(NamedPoints.read(List.of(names.split(";")), axes).stream()
                        .flatMapToDouble(Arrays::stream)
                        .mapToObj(Double::toString))
                .containsExactly(expected.split(";"));
    }

    @Test
    void refusesNamesThatDoNotSettleTheCoordinates() {
        assertThatThrownBy(() -> NamedPoints.read(List.of("T 10cm", "T 1m"), 1))
                .hasMessageContainingAll("T 10cm", "T 1m", "locations");
        assertThatThrownBy(() -> NamedPoints.read(List.of("T_1_2", "T_3_4"), 1))
                .hasMessageContaining("2 numbers, for 1 coordinate");
    }

    @Test
    void severalOutputsShareTheirPoints() {
        Table wide = of("wide", "t,T_1,T_2,S_2,wind", "0,10,20,5,3", "1,,21,6,4");
        List<List<String>> columns = Stream.of("t_*", "S*")
                .map(pattern -> WideTable.matching(wide.schema(), pattern))
                .toList();
        assertThat(lines(WideTable.byNames(DEPTH, List.of("temp", "salt"), columns)
                        .toLong(wide)))
                .containsExactly("t,wind,depth,temp,salt", "0,3,1,10,", "0,3,2,20,5", "1,4,1,,", "1,4,2,21,6");
    }

    @Test
    void aTableOfLocationsMayPutTwoSensorsAtOnePlace() {
        WideTable layout = WideTable.byLocations(
                DEPTH, TEMP, of("places", "sensor,depth", "top,0", "spare,0", "bed,9"), List.of());
        assertThat(lines(layout.toLong(of("wide", "t,Bed,top,spare,other", "0,4,20,21,7"))))
                .containsExactly("t,other,depth,temp", "0,7,0,20", "0,7,0,21", "0,7,9,4");
        assertThatThrownBy(() -> layout.toLong(of("wide", "t,top,spare"))).hasMessageContaining("no column 'bed'");
        assertThatThrownBy(() ->
                        WideTable.byLocations(DEPTH, TEMP, of("places", "sensor,depth", "top,0", "top,1"), List.of()))
                .hasMessageContainingAll("places, row 2", "twice");
    }

    @Test
    void aPivotedPredictionReadsBackAsTheLongOne() {
        Table table = of(
                "long", "run,t,depth,temp,Prediction (temp)", "a,0,0.5,1,2", "a,0,10,3,4", "b,0,0.5,5,6", "b,0,10,,8");
        Table wide = Pivot.toWide(table, "run", "t", DEPTH, List.of("temp", "Prediction (temp)"));
        assertThat(lines(wide))
                .containsExactly(
                        "run,t,temp_0.5,temp_10,Prediction (temp_0.5),Prediction (temp_10)",
                        "a,0,1,3,2,4",
                        "b,0,5,,6,8");
        WideTable layout = WideTable.byNames(DEPTH, TEMP, List.of(WideTable.matching(wide.schema(), "temp_*")));
        assertThat(lines(layout.toLong(wide))).isEqualTo(lines(table));
    }
}
