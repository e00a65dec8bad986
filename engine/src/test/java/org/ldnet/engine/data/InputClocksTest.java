package org.ldnet.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two rows at an event's time, and inputs that do not share their times. */
class InputClocksTest {
    private static Samples read(String rows, String... inputs) {
        Table table = TestTables.of("data", rows.split(";"));
        Roles.Builder roles = Roles.builder().time("t").inputs(List.of(inputs)).outputs(List.of("y"));
        return SampleReader.read(
                table,
                null,
                roles.space(rows.startsWith("t,x") ? List.of("x") : List.of()).build());
    }

    @Test
    void anInputJumpsAtAnEventAndTheLaterRowIsTheObservation() {
        Samples samples = read("t,u,y;0,0,1;1,0,2;2,0,9;2,4,3;3,6,4;3,6,4", "u");
        Sample sample = samples.list().get(0);
        Signal u = sample.inputs().get(0);
        assertThat(u.mean(0, 2)).isCloseTo(0, within(1e-5));
        assertThat(u.at(2)).isEqualTo(4);
        assertThat(u.at(2.5)).isEqualTo(5);
        assertThat(sample.outputs()[0]).containsExactly(1, 2, 3, 4);
        assertThat(samples.warnings()).singleElement().asString().contains("1 jump", "'u' in data at time 2");
    }

    @Test
    void aRareJumpMayEndARamp() {
        Signal u = read("t,u,y;0,0,1;1,1,1;2,2,1;2,0,1;3,1,1;4,2,1", "u")
                .list()
                .get(0)
                .inputs()
                .get(0);
        assertThat(u.at(1.5)).isCloseTo(1.5, within(1e-5));
        assertThat(u.at(2.5)).isEqualTo(0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,x,u,y;0,0,0,1;0,1,0,2;1,0,0,3;1,1,0,4;1,0,5,5;1,1,5,6",
                "t,x,u,y;0,0,0,1;1,0,0,3;1,0,5,5;0,1,0,2;1,1,0,4;1,1,5,6"
            })
    void eachPointMayRepeatTheEvent(String rows) {
        Sample sample = read(rows, "u").list().get(0);
        assertThat(sample.inputs().get(0).at(1)).isEqualTo(5);
        assertThat(sample.outputs()[0]).containsExactly(1, 2, 5, 6);
    }

    /** Two samples side by side, two below each other, an input that varies in space, and a clock that is put back. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,u,y;0,0,1;0,1,1;1,0,1;1,1,1;2,0,1;2,1,1",
                "t,u,y;0,0,1;1,0,1;2,0,1;0,0,1;1,0,1;2,1,1",
                "t,x,u,y;0,0,0,1;0,1,0,1;1,0,0,1;1,1,5,1",
                "t,u,y;2023-10-29T00:00,1,1;2023-10-29T01:00,2,1;2023-10-29T02:00,3,1;2023-10-29T02:00,4,1;2023-10-29T03:00,5,1;2023-10-29T04:00,6,1"
            })
    void otherSecondValuesAreRefused(String rows) {
        assertThatThrownBy(() -> read(rows, "u")).hasMessageContaining("'u' has two values");
    }

    @Test
    void anotherInputsTimesAreNoGapsButALostValueIs() {
        String rows = "t,u,v,y;0,1,,;1,,5,1;2,2,,;3,,6,1;4,3,,;5,,7,1;6,4,,;7,,8,1;8,5,,;9,,9,1";
        Samples samples = read(rows, "u", "v");
        assertThat(samples.warnings()).isEmpty();
        assertThat(samples.list().get(0).inputs().get(1).at(2)).isEqualTo(5.5);
        assertThat(read(rows.replace("4,3,,", "4,,,"), "u", "v").warnings())
                .singleElement()
                .asString()
                .contains("gaps", "'u'");
    }
}
