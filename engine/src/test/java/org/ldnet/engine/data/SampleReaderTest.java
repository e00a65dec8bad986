package org.ldnet.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.data.TestTables.of;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleReaderTest {
    private static Roles.Builder roles() {
        return Roles.builder().sample("run").time("t").outputs(List.of("y"));
    }

    private static Roles driven() {
        return roles().inputs(List.of("u")).build();
    }

    @Test
    void groupsRowsIntoSortedSamplesAndFrames() {
        Table table = of("data", "run,t,x,y,z", "10,7,1,1,", "9,0,0,5,5", "10,5,1,2,20", "10,5,0,,30", "10,6,0,,");
        Samples samples = SampleReader.read(
                table,
                null,
                roles().space(List.of("x")).outputs(List.of("y", "z")).build());
        assertThat(samples.list()).extracting(Sample::id).containsExactly("9", "10");
        Sample sample = samples.list().get(1);
        assertThat(sample.origin()).isEqualTo(5);
        assertThat(sample.times()).containsExactly(0, 2);
        assertThat(sample.frameStart()).containsExactly(0, 2, 3);
        assertThat(sample.coordinates()[0]).containsExactly(0, 1, 1);
        assertThat(Arrays.deepToString(sample.outputs())).isEqualTo("[[NaN, 2.0, 1.0], [30.0, 20.0, NaN]]");
        assertThat(samples.warnings()).isEmpty();
    }

    @Property(tries = 30, seed = "1")
    void rowOrderLeavesNoTrace(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> lines = new ArrayList<>(List.of("run,t,x,u,kind,y"));
        for (int i = 0; i < 200; i++) {
            int run = random.nextInt(4);
            int time = random.nextInt(12);
            lines.add("%s,%s,%s,%s,%s,%s"
                    .formatted(
                            run,
                            time,
                            random.nextInt(3),
                            run + time * time,
                            run % 2 == 0 ? "oak" : "elm",
                            random.nextGaussian()));
        }
        Table table = of("data", lines.toArray(String[]::new));
        Roles roles = roles().space(List.of("x")).inputs(List.of("u", "kind")).build();
        Samples samples = SampleReader.read(table, null, roles);
        Samples shuffled = SampleReader.read(TestTables.shuffled(table, seed), null, roles);
        assertThat(samples.rows()).isEqualTo(200);
        assertThat(shuffled.list()).usingRecursiveComparison().isEqualTo(samples.list());
        assertThat(shuffled.encoding()).isEqualTo(samples.encoding());
    }

    @Test
    void holdsMoreRowsAndTimesThanAChunk() {
        MemoryTable.Builder table =
                MemoryTable.builder("data", Column.number("t"), Column.number("u"), Column.number("y"));
        IntStream.range(0, 100_000).map(i -> 99_999 - i).forEach(t -> table.addAll(t, 2 * t, 3 * t));
        Sample sample = SampleReader.read(
                        table.build(), null, driven().toBuilder().sample(null).build())
                .list()
                .get(0);
        assertThat(Arrays.equals(
                        sample.outputs()[0],
                        IntStream.range(0, 100_000).mapToDouble(t -> 3 * t).toArray()))
                .isTrue();
        assertThat(sample.inputs().get(0).at(70_000.5)).isEqualTo(140_001);
    }

    @Test
    void theClockStartsAtTheFirstInputTime() {
        Table inputs = of("inputs", "run,t,u", "a,10,0", "a,20,", "a,30,4", "unused,0,");
        Samples samples = SampleReader.read(of("data", "run,t,y", "a,5,1", "a,15,2", "a,90,3"), inputs, driven());
        Sample sample = samples.list().get(0);
        assertThat(sample.origin()).isEqualTo(10);
        assertThat(sample.times()).containsExactly(5, 80);
        assertThat(sample.inputs().get(0).at(10)).isEqualTo(2);
        assertThat(samples.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("1 gap", "'u'", "time 20"),
                        warning -> assertThat(warning).contains("inputs end early", "time 30"),
                        warning -> assertThat(warning).contains("1 row", "before the first input time"));
    }

    @Test
    void inputsWithoutTimeAreParametersAndWithoutSampleAreShared() {
        Table data = of("data", "run,t,y", "a,3,1", "b,4,2");
        Sample constant = SampleReader.read(data, of("inputs", "run,u", "a,7", "b,8"), driven())
                .list()
                .get(1);
        assertThat(constant.origin()).isEqualTo(4);
        assertThat(constant.inputs().get(0).at(99)).isEqualTo(8);
        assertThat(SampleReader.read(data, of("inputs", "t,u", "0,0", "4,8"), driven())
                        .list())
                .extracting(sample -> sample.inputs().get(0).at(sample.horizon()))
                .containsExactly(6.0, 8.0);
    }

    @Test
    void aStepInputKeepsItsValue() {
        Table data = of("data", "run,t,u,y", "a,0,1,0", "a,5,,0", "a,10,3,0");
        Signal signal = SampleReader.read(
                        data, null, driven().toBuilder().held(List.of("u")).build())
                .list()
                .get(0)
                .inputs()
                .get(0);
        assertThat(signal.at(9.9)).isEqualTo(1);
        assertThat(signal.at(10)).isEqualTo(3);
    }

    @Test
    void categoriesBecomeSignalsAndAreRemembered() {
        Samples samples = SampleReader.read(of("data", "run,t,u,y", "a,0,oak,1", "b,0,elm,2"), null, driven());
        assertThat(samples.encoding().inputNames()).containsExactly("u=elm", "u=oak");
        Encoding stored = Encoding.fromText(samples.encoding().toText());
        assertThat(SampleReader.read(of("new", "run,t,u,y", "c,0,oak,1"), null, stored)
                        .list()
                        .get(0)
                        .inputs())
                .extracting(signal -> signal.at(0))
                .containsExactly(0.0, 1.0);
        assertThatThrownBy(() -> SampleReader.read(of("new", "run,t,u,y", "c,0,ash,1"), null, stored))
                .hasMessageContainingAll("new", "'u'", "'ash'", "elm, oak");
    }

    @Test
    void textThatLooksLikeNumbersIsCategoricalOnlyOnRequest() {
        Table data = of("data", "run,t,u,y", "a,0,10 kg,1", "b,0,2 kg,2");
        assertThatThrownBy(() -> SampleReader.read(data, null, driven()))
                .hasMessageContainingAll("'u'", "kg", "categorical");
        Roles declared = driven().toBuilder().categorical(List.of("u")).build();
        assertThat(SampleReader.read(of("data", "run,t,u,y", "a,0,10,1", "b,0,2,2"), null, declared)
                        .encoding()
                        .inputNames())
                .containsExactly("u=2", "u=10");
    }

    @Test
    void aSampleHasOneNameHoweverItIsSpelled() {
        assertThat(Stream.of("7", "7.0", " 7 ", "7.000000e+00").map(Text::name)).containsOnly("7");
        assertThat(Text.name("e\u0301\u00a0b")).isEqualTo("\u00e9 b");
        assertThat(Stream.of("07", "1.10", "1e3").map(Text::name)).containsExactly("07", "1.10", "1e3");
    }

    @Test
    void calendarWindowsStartWithAWarmUp() {
        Table data =
                of("data", "t,y", "2023-12-03,0", "2023-12-31,1", "2024-01-01,2", "2024-01-31T23:00,3", "2024-03-01,4");
        Table inputs = of("inputs", "t,u", "2023-12-01,0", "2024-03-10,100");
        Samples samples = SampleReader.read(
                data,
                inputs,
                driven().toBuilder()
                        .sample(null)
                        .windows(Windows.parse("month", "10d"))
                        .build());
        assertThat(samples.list()).extracting(Sample::id).containsExactly("2023-12-01", "2024-01-01", "2024-03-01");
        assertThat(samples.list())
                .extracting(sample -> Times.format(sample.origin()))
                .containsExactly("2023-12-01", "2023-12-22", "2024-02-20");
        Sample january = samples.list().get(1);
        assertThat(january.outputs()[0]).containsExactly(2, 3);
        assertThat(january.times()[0]).isEqualTo(10 * Times.DAY);
        assertThat(january.inputs().get(0).at(0)).isCloseTo(21, within(1e-12));
        assertThat(samples.warnings()).singleElement().asString().contains("1 row", "warm-up");

        Sample rebased = samples.fromFirstObservations().list().get(1);
        assertThat(rebased.times()[0]).isZero();
        assertThat(rebased.inputs().get(0).at(0)).isCloseTo(31, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "day,2024-05-16",
        "week,2024-05-13",
        "month,2024-05-01",
        "quarter,2024-04-01",
        "year,2024-01-01",
        "12h,2024-05-16T12:00:00Z"
    })
    void aWindowStartsWhereTheCalendarSays(String window, String start) {
        Windows windows = Windows.parse(window, null);
        assertThat(Times.format(windows.start(windows.index(Times.parse("2024-05-16 15:00", true)))))
                .isEqualTo(start);
        assertThat(Windows.fromJson(windows.toJson())).isEqualTo(windows);
    }

    @Test
    void withoutAWarmUpAWindowRunsInOnTheOneBeforeAndNoRowIsLost() {
        Table data = of("data", "t,u,y", "0,1,0", "5,2,1", "10,3,2", "15,4,3", "25,5,4");
        Roles.Builder roles = driven().toBuilder().sample(null);

        Samples samples = SampleReader.read(
                data, null, roles.windows(Windows.parse("10", null)).build());
        Samples cold = SampleReader.read(
                data, null, roles.windows(Windows.parse("10", "0")).build());

        assertThat(samples.list()).extracting(Sample::origin).containsExactly(0.0, 0.0, 10.0);
        assertThat(samples.rows()).isEqualTo(5);
        assertThat(cold.list()).extracting(Sample::origin).containsExactly(0.0, 10.0, 20.0);
        assertThat(Windows.parse("week", "").warmUp()).isEqualTo(7 * Times.DAY);
        assertThat(Windows.parse("week", "0d").warmUp()).isZero();
    }

    @Test
    void aQueryOfLateTimesStartsWhenTheTrainingRunsDid() {
        Table parameters = of("inputs", "run,u", "a,1", "b,2", "c,3");
        Encoding encoding = SampleReader.read(
                        of("data", "run,t,y", "a,0,0", "a,9,1", "b,0,0", "b,9,2"), parameters, driven())
                .encoding();

        Scenarios query = Scenarios.read(of("query", "run,t", "c,8", "c,9"), parameters, encoding);

        assertThat(query.list().get(0).origin()).isZero();
        assertThat(query.warnings()).isEmpty();
    }

    @Test
    void aLengthMustSuitTheTimeColumn() {
        Schema numbers = of("data", "run,t,y", "a,1,1").schema();
        Schema dates = of("data", "run,t,y", "a,2024-01-01,1").schema();
        assertThatThrownBy(
                        () -> roles().windows(Windows.parse("30d", "")).build().check(numbers, null))
                .hasMessageContaining("has a unit");
        assertThatThrownBy(() ->
                        roles().windows(Windows.parse("year", "30")).build().check(dates, null))
                .hasMessageContaining("has no unit");
        assertThatThrownBy(
                        () -> roles().windows(Windows.parse("year", "")).build().check(numbers, null))
                .hasMessageContaining("no calendar periods");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            run,t,u;a,0,1               |                     | data has no column 'y' (output)
            run,t,u,y;a,0,1,warm        |                     | column 'y' (output) holds text
            run,t,u,y                   |                     | data has no rows
            run,t,u,y;a,0,1,            |                     | no row with a sample, a time
            run,t,u,y;a,0,1,1;a,0,2,1   |                     | data, row 2: input 'u' has two values in sample 'a' at time 0: 1 and 2
            run,t,u,y;a,0,,1            |                     | input 'u' has no value in sample 'a'
            run,t,u,y;a,0,1,1e200       |                     | row 1: column 'y' holds 1.0E200
            run,t,y;a,0,1               |                     | give a table of inputs
            run,t,y;a,0,1               | run,t,u;b,0,1       | inputs has no rows for sample 'a'
            run,t,y;a,0,1               | run,T0,u;a,0,1;a,1,2| This table has no column 't'
            run,t,y;a,0,1               | run,t,u;a,5,1       | earlier than the inputs
            run,t,y;a,0,1               | t,u;2024-01-01,1    | holds dates, but data has numbers
            run,t,u,y,y;a,0,1,1,2       |                     | columns 4 and 5 are both called 'y'
            """)
    void badTablesGetAMessage(String data, String inputs, String message) {
        assertThatThrownBy(() -> SampleReader.read(
                        of("data", data.split(";")), inputs == null ? null : of("inputs", inputs.split(";")), driven()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void tablesPastTheLimitsAreRefused() {
        Limits.check("data", 10_000_000, 400L << 20, 2048L << 20);
        assertThatThrownBy(() -> Limits.check("data", 10_000_000, 400L << 20, 512L << 20))
                .hasMessageContainingAll("data", "512 MB", "-Xmx");
        assertThatThrownBy(() -> Limits.check("data", Limits.ROWS + 1, 0, 1)).hasMessageContaining("200,000,000 rows");
    }
}
