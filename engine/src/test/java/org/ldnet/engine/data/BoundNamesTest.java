package org.ldnet.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An exact name wins, and a column serves one role. */
class BoundNamesTest {
    private static final Roles ROLES = Roles.builder()
            .time("t")
            .inputs(List.of("u", "flow rate"))
            .outputs(List.of("U"))
            .build();

    private static Schema schema(String... names) {
        return new Schema("the table", Stream.of(names).map(Column::number).toList());
    }

    @Test
    void aRoleTakesNoColumnOfAnother() {
        Schema bound = ROLES.bind(schema("T", "U", "Flow_Rate"));

        assertThat(Stream.of("t", "u", "U", "flow rate").map(bound::find)).containsExactly(0, -1, 1, 2);
    }

    @Test
    void aColumnThatFitsTwoRolesIsRefused() {
        assertThatThrownBy(() -> ROLES.bind(schema("u_")).find("U")).hasMessageContaining("could be 'U' or 'u'");
    }

    @Test
    void anExactNameInTheMainTableWins() {
        Layout layout = new Layout(ROLES, null, schema("t", "u", "flow rate", "U"), schema("T", "u", "FlowRate"));

        assertThat(layout.inputs.stream().map(Layout.Input::second)).containsExactly(true, false);
        assertThat(layout.secondTime).isZero();
    }

    @Test
    void aColumnBesideTheTimeIsNoTimeElsewhere() {
        assertThat(new Layout(ROLES, null, schema("t", "T", "U"), schema("T", "u", "flow rate")).secondTime)
                .isEqualTo(-1);
    }
}
