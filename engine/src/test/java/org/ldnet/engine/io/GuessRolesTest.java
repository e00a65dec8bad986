package org.ldnet.engine.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.TestTables;

class GuessRolesTest {
    /** 60 rows in which every column is text, so that only the values tell what it holds. */
    private static String guess(String names, IntFunction<String> row) {
        MemoryTable.Builder table = MemoryTable.builder(
                "data", Stream.of(names.split(",")).map(Column::text).toArray(Column[]::new));
        IntStream.range(0, 60)
                .forEach(r -> Stream.of(row.apply(r).split(",", -1)).forEach(table::add));
        Roles.Builder roles = new TableReader(ReadOptions.DEFAULT, warning -> {}).guessRoles(table.build(), null);
        return roles.sample() + " " + roles.time() + " " + roles.space() + " " + roles.inputs() + " " + roles.outputs();
    }

    @Test
    void findsDatesCoordinatesAndInputsWhateverTheyAreCalled() {
        assertThat(guess(
                        "a,b,c,d,e",
                        r -> "%s.03.2024,%s.5,%s,%s,%s".formatted(1 + r / 3, r % 3, r / 3 % 7, r * r, r % 11)))
                .isEqualTo("null a [b] [c] [d, e]");
    }

    @Test
    void findsRunsThatAreOnlyNumbered() {
        assertThat(guess("nr,time,u,v", r -> r / 20 + "," + r % 20 + "," + r % 7 + "," + r))
                .isEqualTo("nr time [] [u] [v]");
    }

    @Test
    void takesNeitherARowNumberNorACategoryForTheSample() {
        assertThat(guess("id,time,mode,v", r -> r + "," + r + "," + (r % 9 < 4 ? "on" : "off") + "," + r % 5))
                .startsWith("null time ");
    }

    @Test
    void runsThatHaveEachPointOnceAndNoTimeAreSteady() {
        MemoryTable runs = TestTables.of("runs", "run,x,u,T,w", "a,0,1,8,3", "a,1,1,3,4", "b,0,2,4,5", "b,1,2,6,7");
        Roles roles = new TableReader(ReadOptions.DEFAULT, warning -> {})
                .guessRoles(runs, null)
                .build();
        assertThat(roles.isSteady()).isTrue();
        assertThat(roles.space() + " " + roles.inputs() + " " + roles.outputs()).isEqualTo("[x] [u] [T, w]");
    }

    @Test
    void passesOverADateThatNeverChanges() {
        assertThat(guess("start,time,u,v", r -> "2024-03-01," + r + "," + r % 7 + "," + r))
                .isEqualTo("null time [] [u] [v]");
    }

    @Test
    void joinsADateAndATimeOfDay() {
        assertThat(guess("a,b,u,v", r -> "2024-03-%02d,%s:00,%s,%s".formatted(1 + r / 24, r % 24, r % 7, r)))
                .isEqualTo("null a,b [] [u] [v]");
    }

    @Test
    void takesAnUnnamedTimeOnlyIfItRisesAndTellsTheRowsApart() {
        assertThat(guess("u,a,v", r -> r % 7 + "," + 0.5 * r + "," + r % 5)).isEqualTo("null a [] [u] [v]");
        assertThat(guess("a,u,v", r -> r / 10 + "," + r % 7 + "," + r % 5)).startsWith("null null ");
    }

    @Test
    void warnsOfDatesThatCameAsNumbers() {
        List<String> warnings = new ArrayList<>();
        TableReader reader = new TableReader(ReadOptions.DEFAULT, warnings::add);
        reader.withDates(
                MemoryTable.builder("data", Column.number("t"))
                        .add(1_700_000_000)
                        .build(),
                "t");
        assertThat(warnings).isEmpty();
        reader.withDates(
                MemoryTable.builder("data", Column.number("t")).add(20_240_331).build(), "t");
        assertThat(warnings).singleElement().asString().contains("20240331 looks like a date");
    }
}
