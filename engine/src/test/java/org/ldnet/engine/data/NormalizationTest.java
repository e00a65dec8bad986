package org.ldnet.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NormalizationTest {
    private static final Samples SAMPLES = SampleReader.read(
            TestTables.of("data", "t,x,u,p,y", "0,0,0,101325,1", "1,4,6,101325,2", "2,2,12,101325,6", "3,2,99,101325,"),
            null,
            Roles.builder()
                    .time("t")
                    .space(List.of("x"))
                    .inputs(List.of("u", "p"))
                    .outputs(List.of("y"))
                    .build());

    @Test
    void minMaxCoversWhatTheObservationsSee() {
        Normalization scales = Normalization.fit(SAMPLES, Normalization.Method.MIN_MAX);
        assertThat(scales.coordinate(0)).isEqualTo(new Scale(2, 2));
        assertThat(scales.input(0)).isEqualTo(new Scale(6, 6));
        assertThat(scales.output(0)).isEqualTo(new Scale(3.5, 2.5));
        assertThat(scales.scales(TestTables.of("new", "other,Y,Prediction (y)").schema()))
                .containsOnlyKeys(1, 2)
                .containsValue(scales.output(0));
    }

    @Test
    void threeSigmaWeighsInputsByTime() {
        Normalization scales = Normalization.fit(SAMPLES, Normalization.Method.THREE_SIGMA);
        assertThat(scales.output(0).center()).isEqualTo(3);
        assertThat(scales.output(0).width()).isCloseTo(3 * Math.sqrt(14.0 / 3), within(1e-12));
        assertThat(scales.input(0).center()).isEqualTo(6);
        assertThat(scales.input(0).width()).isCloseTo(3 * Math.sqrt(12), within(1e-12));
    }

    @Test
    void aConstantColumnMapsToZero() {
        for (Normalization.Method method : Normalization.Method.values()) {
            Scale scale = Normalization.fit(SAMPLES, method).input(1);
            assertThat(scale.apply(101_325)).isZero();
            assertThat(scale.apply(101_400)).isBetween(0.0, 0.01);
        }
    }

    @Property(tries = 500, seed = "1")
    void aMeasuredValueIsRestoredToTheLastBit(
            @ForAll @IntRange(min = -9_999_999, max = 9_999_999) int digits, @ForAll @IntRange(max = 6) int decimals) {
        double value = BigDecimal.valueOf(digits, decimals).doubleValue();
        Scale scale = new Scale(Math.PI * 100, Math.E * 10);
        assertThat(scale.restore(scale.apply(value))).isEqualTo(value);
    }

    @Test
    void readsFormatVersion1() {
        String stored = """
                {"version":1,"method":"MIN_MAX","coordinates":[{"column":"x","center":2.0,"width":2.0}],\
                "inputs":[{"column":"u","center":6.0,"width":6.0},{"column":"p","center":101325.0,"width":101325.0}],\
                "outputs":[{"column":"y","center":3.5,"width":2.5}]}""";
        assertThat(Normalization.fromText(stored)).isEqualTo(Normalization.fit(SAMPLES, Normalization.Method.MIN_MAX));
        assertThat(Normalization.fromText(stored).toText()).isEqualTo(stored);
        assertThatThrownBy(() -> Normalization.fromText(stored.replace("2.5", "0")))
                .isInstanceOf(BadInputException.class);
    }
}
