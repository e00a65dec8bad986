package org.ldnet.engine.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;

/** A text column as dates, as the nodes get them. Semicolons separate the rows. */
class DatesTest {
    private static final ReadOptions AMSTERDAM = ReadOptions.DEFAULT.withZone(ZoneId.of("Europe/Amsterdam"));

    private final List<String> warnings = new ArrayList<>();

    private List<String> read(String cells, ReadOptions options) {
        MemoryTable.Builder text = MemoryTable.builder("table", Column.text("t"));
        Stream.of(cells.split(";")).forEach(text::add);
        Table dates = new TableReader(options, warnings::add).withDates(text.build(), "t");
        return TestTables.lines(MemoryTable.copyOf(dates)).stream().skip(1).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/02/2024 22:00;01/02/2024 23:00;02/02/2024 00:00 | 2024-02-02           | order dmy
            02/01/2024 22:00;02/01/2024 23:00;02/02/2024 00:00 | 2024-02-02           | order mdy
            11/01/2024;12/01/2024;01/02/2024                   | 2024-02-01           | order dmy
            23.06.29;23.06.30;23.07.01                         | 2023-07-01           | order ymd
            29.06.23;30.06.23;01.07.23                         | 2023-07-01           |
            23.06.09;23.06.10                                  | 2010-06-23           | year could also come first
            3/30/24;3/31/24                                    | 2024-03-31           | order mdy
            12/31 23:00;12/31 24:00;01/01 01:00                | 2002-01-01T01:00:00Z | no year
            30 Oct;31 Dec;1 Jan;30 Oct                         | 2001-10-30           | no year
            Tues, 3 Sept 2024 12:30:01,5 am EST                | 2024-09-03T05:30:01.500Z |
            """)
    void theRowsSettleWhatACellLeavesOpen(String cells, String last, String warning) {
        assertThat(read(cells, ReadOptions.DEFAULT)).last().isEqualTo(last);
        assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/02/2024;02/02/2024;03/02/2024      | --date-order
            23/06/09 10:00;23/06/09 11:00         | --date-order
            02/28 12:00;02/29 12:00               | --year
            30 Oct;31 Dec;1 Jan;29 Oct;30 Oct     | longer than a year
            """)
    void otherwiseTheUserIsAsked(String cells, String words) {
        assertThatThrownBy(() -> read(cells, ReadOptions.DEFAULT)).hasMessageContaining(words);
    }

    @Test
    void aLeapDayNeedsItsYear() {
        assertThat(read("02/29 12:00", ReadOptions.DEFAULT.withYear(2024))).containsExactly("2024-02-29T12:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01:30;02:00;02:30;02:00;02:30;03:00 | 23:30;00:00;00:30;01:00;01:30;02:00
            03:00;02:30;02:00;02:30;02:00;01:30 | 02:00;01:30;01:00;00:30;00:00;23:30
            01:00;01:00;02:00;02:00;02:00;02:00 | 23:00;23:00;00:00;00:00;01:00;01:00
            02:00;02:00;03:00                   | 00:00;01:00;02:00
            """)
    void theRowsSettleARepeatedHour(String local, String utc) {
        assertThat(read("2023-10-29 " + local.replace(";", ";2023-10-29 "), AMSTERDAM))
                .map(time -> time.length() > 10 ? time.substring(11, 16) : "00:00")
                .containsExactly(utc.split(";"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"01:00;02:00;03:00", "01:30;02:00;02:00;02:30;02:30;03:00", "02:00;02:00"})
    void anHourThatTheRowsDoNotSettleIsRefused(String local) {
        assertThatThrownBy(() -> read("2023-10-29 " + local.replace(";", ";2023-10-29 "), AMSTERDAM))
                .hasMessageContaining("occurs twice");
    }

    @Test
    void aColumnOfDatesAndOneOfClocksAreJoined() {
        Table table = TestTables.of("table", "Date,Time", "2024-03-01,23:30", "2024-03-02,0:15:30", "2024-03-02,");
        Table joined = new TableReader(ReadOptions.DEFAULT, warnings::add).withDates(table, "Date,Time");
        assertThat(joined.schema()).isEqualTo(TableReader.withDates(table.schema(), "Date,Time"));
        assertThat(TestTables.lines(MemoryTable.copyOf(joined)).stream()
                        .map(line -> line.substring(line.lastIndexOf(',') + 1))
                        .skip(1))
                .containsExactly("2024-03-01T23:30:00Z", "2024-03-02T00:15:30Z", "");
    }
}
