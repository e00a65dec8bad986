package org.ldnet.engine.data.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ldnet.engine.data.check.Rig.PLAIN;
import static org.ldnet.engine.data.check.Rig.ROLES;
import static org.ldnet.engine.data.check.Rig.findings;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Scenarios;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.domain.Domain;

/** Each kind of fault is found, named, and read as if its cells were empty. */
class FaultsTest {
    private static void assertSame(Samples samples, Samples expected) {
        assertThat(samples.list()).usingRecursiveComparison().isEqualTo(expected.list());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-9999, -999, -99.9, 999.9, 9999, 32_767, 1e30})
    void aPlaceholderIsMissingHoweverOftenItStands(double code) {
        Samples samples = PLAIN.output(1, 40, 120, code).read();

        assertThat(findings(samples)).singleElement().asString().startsWith("placeholder|z|x = 1|40|120|");
        assertThat(samples.warnings()).singleElement().asString().contains("81 cells", "rig.csv, row 202", "--missing");
        assertSame(samples, PLAIN.output(1, 40, 120, Double.NaN).read());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 17, 30, 85, 2150})
    void aSpikeIsLeftOut(double value) {
        Samples samples = PLAIN.output(2, 73, 73, value).read();

        assertThat(findings(samples)).containsExactly("spike|z|x = 2|73|73|" + (int) value);
        assertSame(samples, PLAIN.output(2, 73, 73, Double.NaN).read());
    }

    @Test
    void spikesAtTheEndsInBurstsAndAtAllSensorsAreFound() {
        assertThat(findings(PLAIN.output(0, 0, 0, 200)
                        .output(3, 199, 199, -70)
                        .output(4, 50, 52, 300)
                        .read()))
                .hasSize(3);
        Rig glitch =
                new Rig(5, PLAIN.input(), (t, x) -> t == 90 ? 0 : PLAIN.field().applyAsDouble(t, x));
        assertThat(findings(glitch.read())).hasSize(5);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 4})
    void aSensorThatFreezesOrNeverWorkedIsLeftOut(int sensor) {
        double last = PLAIN.field().applyAsDouble(120, sensor);
        assertSame(
                PLAIN.output(sensor, 120, 135, last).read(),
                PLAIN.output(sensor, 121, 135, Double.NaN).read());
        assertSame(
                PLAIN.output(sensor, 150, 199, 0).read(),
                PLAIN.output(sensor, 150, 199, Double.NaN).read());
        assertSame(
                PLAIN.output(sensor, 0, 199, 0).read(),
                PLAIN.output(sensor, 0, 199, Double.NaN).read());
    }

    @Test
    void aLoneSensorOrAnInputThatFreezesIsFound() {
        Rig lone = new Rig(1, PLAIN.input(), (t, x) -> PLAIN.field().applyAsDouble(t, x) + 0.3 * Rig.noise(t, 9));
        assertThat(findings(lone.output(0, 100, 160, lone.field().applyAsDouble(100, 0))
                        .read()))
                .singleElement()
                .asString()
                .startsWith("stuck sensor|z|x = 0|101|160");
        assertThat(findings(
                        PLAIN.input(60, 110, PLAIN.input().applyAsDouble(60)).read()))
                .first()
                .asString()
                .startsWith("stuck sensor|u|null|61|110");
    }

    @Test
    void aSmoothOutputThatFreezesWhileItsInputMovesIsFound() {
        Rig frozen = new Rig(1, PLAIN.input(), (t, x) -> Math.sin(Math.min(t, 90) / 9));

        assertThat(findings(frozen.read())).singleElement().asString().startsWith("stuck sensor|z|x = 0|91|199");
    }

    @Test
    void aDeadSensorOfAWideTableIsNamedByItsColumn() {
        MemoryTable.Builder wide = MemoryTable.builder(
                "log.csv",
                Column.number("t"),
                Column.number("u"),
                Column.number("T 0"),
                Column.number("T 1"),
                Column.number("T 2"));
        for (int t = 0; t < Rig.TIMES; t++) {
            wide.addAll(
                    t,
                    PLAIN.input().applyAsDouble(t),
                    PLAIN.field().applyAsDouble(t, 0),
                    3330,
                    PLAIN.field().applyAsDouble(t, 2));
        }
        WideTable layout = WideTable.byNames(List.of("x"), List.of("z"), List.of(List.of("T 0", "T 1", "T 2")));

        Samples samples = SampleReader.read(layout.toLong(wide.build()), null, ROLES);

        assertThat(samples.warnings()).singleElement().asString().contains("'T 1'", "3330", "stuck or dead");
        assertThat(samples.rows()).isEqualTo(2 * Rig.TIMES);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-9999, 40})
    void aBadInputIsBridgedInTrainingAndInAQuery(double value) {
        Rig faulty = PLAIN.input(30, 30, value);
        Samples clean = PLAIN.input(30, 30, Double.NaN).read();
        assertSame(faulty.read(), clean);

        Scenarios query = Scenarios.read(faulty.table(), null, clean.encoding());

        assertThat(query.warnings().get(0)).contains("'u'", Integer.toString((int) value), "row 151");
        assertThat(query.list().get(0).inputs(0, 199).get(0).at(30)).isBetween(-1.5, 1.5);
    }

    @Test
    void aQueryOfNothingButPlaceholdersIsJudgedByTheTrainingRange() {
        Encoding encoding = PLAIN.read().encoding();

        assertThatThrownBy(() -> Scenarios.read(
                        PLAIN.input(0, 199, -9999).table(), null, encoding, Map.of(), new double[][] {{-1, 1}}, false))
                .hasMessageContainingAll("input 'u' has no value", "placeholder -9999");
    }

    @ParameterizedTest
    @ValueSource(doubles = {20_240_101, 5000, -9999})
    void aStrayTimeSetsNeitherTheStartNorTheEnd(double time) {
        Samples samples = SampleReader.read(PLAIN.table(t -> t == 50 ? time : t), null, ROLES);

        assertThat(samples.warnings()).singleElement().asString().contains("5 rows", Integer.toString((int) time));
        assertSame(samples, SampleReader.read(PLAIN.table(t -> t == 50 ? Double.NaN : t), null, ROLES));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void absentInputRowsGetAWarning(boolean held) {
        Roles roles = ROLES.toBuilder().held(held ? List.of("u") : List.of()).build();
        MemoryTable inputs = new Rig(1, PLAIN.input(), PLAIN.field()).table(t -> t > 20 && t < 90 ? Double.NaN : t);

        Samples samples = SampleReader.read(PLAIN.table(), inputs, roles);

        assertThat(samples.warnings()).singleElement().asString().contains("1 long gap", "'u' from time 20 to 90");
        assertThat(Scenarios.read(PLAIN.table(), inputs, samples.encoding()).warnings())
                .isEqualTo(samples.warnings());
    }

    @Test
    void aRecordIsCheckedWholeBeforeItIsCut() {
        Roles roles = ROLES.toBuilder().windows(Windows.parse("3", null)).build();

        assertThat(findings(SampleReader.read(PLAIN.output(2, 72, 72, 30).table(), null, roles)))
                .hasSize(1);
    }

    @Test
    void aKeptOutlierIsUsedButSetsNoScale() {
        Roles keeping = ROLES.toBuilder().keepSuspects(true).build();
        Samples kept = SampleReader.read(
                PLAIN.output(1, 40, 40, -9999).input(7, 7, 9999).table(), null, keeping);
        Normalization clean = Normalization.fit(PLAIN.read(), Normalization.Method.MIN_MAX);

        assertThat(kept.list().get(0).outputs()[0]).contains(-9999);
        assertThat(kept.warnings()).hasSize(2).allMatch(warning -> warning.startsWith("Kept "));
        // As a tuner's executor gets them.
        Samples sent = new Samples(Encoding.fromText(kept.encoding().toText()), kept.list(), List.of());
        assertThat(Normalization.fit(sent, Normalization.Method.MIN_MAX)).isEqualTo(clean);
        assertThat(Domain.of(sent, clean).errorScales(false))
                .isEqualTo(Domain.of(PLAIN.read(), clean).errorScales(false));
    }
}
