package org.ldnet.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ldnet.engine.data.TestTables.of;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RolesTest {
    @Test
    void guessesFromNamesAndKinds() {
        Schema data = of("data", "run,time_s,height_m,helium_pct", "a,0,0,0").schema();
        Roles roles = Roles.guess(
                        data, of("inputs", "run,time_s,flow,vents", "a,0,0,0").schema())
                .build();
        assertThat(roles)
                .isEqualTo(Roles.builder()
                        .sample("run")
                        .time("time_s")
                        .space(List.of("height_m"))
                        .inputs(List.of("flow", "vents"))
                        .outputs(List.of("helium_pct"))
                        .build());

        Roles alone = Roles.guess(
                        of("data", "when,x,wind,y", "2024-01-01,0,0,0").schema(), null)
                .build();
        assertThat(alone)
                .isEqualTo(Roles.builder()
                        .time("when")
                        .space(List.of("x"))
                        .inputs(List.of("wind"))
                        .outputs(List.of("y"))
                        .build());
    }

    @Test
    void aColumnHasOneRole() {
        Roles.Builder roles = Roles.builder().time("t").outputs(List.of("y"));
        assertThatThrownBy(() -> roles.inputs(List.of("y")).build()).hasMessageContaining("'y' is chosen twice");
        assertThatThrownBy(() -> roles.inputs(List.of("Y"))
                        .build()
                        .check(of("data", "t,y").schema(), null))
                .hasMessageContaining("'y' is chosen twice");
    }

    @Test
    void anExactNameWinsOverOneInAnotherCase() {
        Schema schema = of("data", "t,T,Depth M").schema();
        assertThat(Stream.of("t", "T", "depth_m", "depth").map(schema::find)).containsExactly(0, 1, 2, -1);
    }

    @Test
    void readsFormatVersion1() {
        String stored = """
                {"version":1,"roles":{"sample":"run","time":"t","space":["x"],"inputs":["u","k"],"outputs":["y"],\
                "held":["u"],"categorical":["k"],"windows":{"period":"YEAR","length":0.0,"warmUp":86400.0}},\
                "timeIsDate":true,"categories":{"k":["2","10"]},"commonOrigin":0.0}""";
        Encoding encoding = Encoding.fromText(stored);
        assertThat(encoding.inputNames()).containsExactly("u", "k=2", "k=10");
        assertThat(encoding.roles().windows()).isEqualTo(Windows.parse("year", "1d"));
        assertThat(encoding.toText()).isEqualTo(stored);
        assertThatThrownBy(() -> Encoding.fromText(stored.replace("\"version\":1", "\"version\":2")))
                .hasMessageContaining("newer LDNet");
        for (int length = 0; length < stored.length(); length++) {
            String cut = stored.substring(0, length);
            assertThatThrownBy(() -> Encoding.fromText(cut)).isInstanceOf(BadInputException.class);
        }
    }
}
