package org.ldnet.engine.view.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.BadInputException;

class UnitsTest {
    @ParameterizedTest
    @CsvSource({
        "T [K], K",
        "Temp (\u00b0C), \u00b0C",
        "flux [kW/m^2], kW/m^2",
        "depth_m, m",
        "wind_m_s, m/s",
        "air_temp_c, \u00b0C",
        "shortwave_w_m2, W/m\u00b2",
        "helium_pct, %",
        "T_s, ''",
        "phase_c, ''",
        "temp_min, ''",
        "Temp (inlet), ''",
        "u[0], ''"
    })
    void aNameGivesAUnitOnlyIfItIsClear(String column, String unit) {
        assertThat(Units.of("", List.of(column)).unit(column)).isEqualTo(unit);
    }

    @Test
    void theSettingComesFirst() {
        Units units = Units.of(" a,b = m/s; depth_m=, T [K]=K", List.of("a,b", "depth_m", "T [K]"));
        assertThat(List.of("a,b", "depth_m", "T [K]"))
                .map(units::title)
                .containsExactly("a,b [m/s]", "depth_m", "T [K]");
    }

    @Test
    void aBadSettingIsRefused() {
        assertThatThrownBy(() -> Units.of("Tmp=K", List.of("T")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'Tmp', which is not a column");
        assertThatThrownBy(() -> Units.of("T=K, kelvin", List.of("T"))).hasMessageContaining("at 'kelvin'");
    }
}
