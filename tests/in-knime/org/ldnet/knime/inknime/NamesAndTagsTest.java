package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A historian's export, and columns whose names differ only in case. */
class NamesAndTagsTest extends FlowTest {
    private static final List<String> TAGS = List.of("OVEN.POWER", "TC_1", "TC_4");

    /** Sorted by tag, with a failure's word and a value of bad quality. */
    private static final Rows EXPORT = Rows.of("Tagname,TimeStamp,Value,DataQuality", 12, r -> new Object[] {
        TAGS.get((int) r / 4),
        "2024-03-13 10:0" + r % 4 + ":00",
        r == 5 ? "I/O Timeout" : String.valueOf(r),
        r == 10 ? "Bad" : "Good"
    });

    @Test
    void anExportGetsAColumnPerTagOnTheDefaults() throws Exception {
        Step wide = flow.add(Flow.LONG_TO_WIDE).in(0, flow.source(EXPORT), 0).attempt();

        assertThat(wide.names(0)).containsExactly("TimeStamp", "OVEN.POWER", "TC_1", "TC_4");
        assertThat(wide.numbers(0, "OVEN.POWER")).containsExactly(0, 1, 2, 3);
        assertThat(wide.cells(0, "TC_1").get(1).isMissing()).isTrue();
        assertThat(wide.cells(0, "TC_4").get(2).isMissing()).isTrue();
        assertThat(wide.message()).contains("quality is not good", "I/O Timeout");
    }

    @Test
    void qualitiesCanBeIgnored() throws Exception {
        Step wide = flow.add(Flow.LONG_TO_WIDE)
                .in(0, flow.source(EXPORT), 0)
                .set("tag", "Tagname")
                .set("tag-quality", "none")
                .attempt();

        assertThat(wide.numbers(0, "TC_4")).containsExactly(8, 9, 10, 11);
    }

    @Test
    void theTimeOfTheInputsIsNotScaledAsATemperature() throws Exception {
        Step observations = flow.source(Rows.of("t,T", 4, r -> new Object[] {1.0 * r, 300.0 + r}));
        Step inputs = flow.source(Rows.of("t,q", 2, r -> new Object[] {3.0 * r, 10.0 + r}));
        Step scaled = flow.add(Flow.NORMALIZER)
                .in(0, observations, 0)
                .in(1, inputs, 0)
                .execute();

        assertThat(scaled.numbers(0, "T")).startsWith(-1).endsWith(1);
        assertThat(scaled.numbers(1, "t")).containsExactly(0, 3);
    }
}
