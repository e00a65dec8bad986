package org.ldnet.engine.data.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.io.TableReader;

/** The data check on measured and generated data, as it is and with seeded faults. It prints what was found. */
@EnabledIfEnvironmentVariable(named = "LDNET_DATA", matches = ".+", disabledReason = "needs the measured data's folder")
class DetectionRatesTest {
    private static final int FAULTS = 2;
    private static final int MOST_ROWS = 150_000;

    private record Set(String name, Roles roles, MemoryTable observations, MemoryTable inputs) {}

    private final TableReader reader = new TableReader(ReadOptions.DEFAULT, warning -> {});
    private final Map<String, int[]> counts = new LinkedHashMap<>();
    private final List<String> falseAlarms = new ArrayList<>();
    private final Random random = new Random(3);

    @Test
    void cleanDataHasNoFindingAndFaultsAreFound() {
        String signal = "run;t;;u;y";
        measured(
                "helium",
                "run;time_s;height_m;flow_l_min,source_height_m,source_y_m,vent_area_cm2,two_vents;helium_pct",
                ".csv",
                true);
        measured(
                "mendota",
                "year;day;depth_m;shortwave_w_m2,longwave_w_m2,air_temp_c,humidity_pct,wind_m_s;temp_c",
                ".csv",
                true);
        measured("heat-sink", "run;t;x,y,z;P1,P2,h;T", ".csv.gz", true);
        measured("silverbox", signal, ".csv.gz", false);
        measured("tanks", signal, ".csv.gz", false);
        measured("positioning", signal, ".csv.gz", false);
        measured("well-netherlands", "run;t;;rr,tg,tn,tx,pp,hu,fg,qq,et;head", ".csv.gz", false);
        measured("well-usa", "run;t;;PRCP,TMAX,TMIN,Stage_m,ET;head", ".csv.gz", false);
        Roles oil = roles(";date;;HUFL,HULL,MUFL,MULL,LUFL,LULL;OT");
        check(new Set("transformer", oil, read("transformer/ETTh2.csv.gz", oil), null), true);
        Roles creek = roles(
                ";time;depth;ShortWave,LongWave,AirTemp,RelHum,WindSpeed,Rain,InFlowRate,InFlowTemp,SSSFlowRate,SSSFlowOxygen;temp_observed");
        String prefix = "falling-creek/raw/FCR_2013_2018_";
        check(
                new Set(
                        "falling-creek",
                        creek,
                        read(prefix + "Observed_with_GLM_output.csv", creek),
                        inputs(prefix + "Drivers.csv", creek)),
                true);
        roomFires();
        for (TestCase generated : TestCase.values()) {
            for (int samples : generated == TestCase.CAVITY ? new int[] {2} : new int[] {1, 6, 20}) {
                ExampleData.Builder builder = ExampleData.builder(generated)
                        .samples(samples)
                        .seed(samples)
                        .threads(1);
                ExampleData data =
                        (generated == TestCase.CAVITY ? builder.grid(true).horizon(4) : builder).build();
                check(
                        new Set(
                                generated + " x " + samples,
                                data.roles(),
                                MemoryTable.copyOf(data.observations()),
                                MemoryTable.copyOf(data.inputs())),
                        samples == 6);
            }
        }
        counts.forEach((kind, count) -> System.out.printf("%s: %d of %d%n", kind, count[0], count[1]));
        assertThat(falseAlarms).isEmpty();
        assertThat(counts.get("input placeholder")[0]).isEqualTo(counts.get("input placeholder")[1]);
        assertThat(counts.get("output placeholder")[0]).isEqualTo(counts.get("output placeholder")[1]);
    }

    private void roomFires() {
        Roles roles = roles("run;Time;x,y,z;hrr,door,vent,fire_y,T0;T");
        WideTable wide = WideTable.byLocations(
                roles.space(), roles.outputs(), reader.read(path("room-fires/locations.csv")), List.of());
        Table raw = wide.toLong(reader.read(List.of(path("room-fires/raw")), roles));
        MemoryTable found = MemoryTable.copyOf(SampleReader.read(raw, inputs("room-fires/inputs.csv", roles), roles)
                .findings());
        rows(found).filter(row -> !row.contains("Tree 4-9")).forEach(row -> falseAlarms.add("room-fires: " + row));
        counts.put("runs of room-fires in which Tree 4-9 is found", new int[] {
            (int) rows(found)
                    .filter(row -> row.startsWith("stuck sensor|T|Tree 4-9"))
                    .count(),
            15
        });
    }

    private void measured(String name, String columns, String suffix, boolean hasInputs) {
        Roles roles = roles(columns);
        MemoryTable inputs = hasInputs ? inputs(name + "/inputs.csv", roles) : null;
        MemoryTable training = read(name + "/train" + suffix, roles);
        check(new Set(name, roles, training, inputs), training.rows() <= MOST_ROWS);
        check(
                new Set(name + " test", roles, read(name + "/test" + suffix, roles), inputs),
                training.rows() > MOST_ROWS);
    }

    private void check(Set set, boolean inject) {
        rows(findings(set.observations(), set.inputs(), set.roles()))
                .filter(row -> !isKnown(row))
                .forEach(row -> falseAlarms.add(set.name() + ": " + row));
        counts.computeIfAbsent("clean tables", key -> new int[2])[1]++;
        counts.get("clean tables")[0] += falseAlarms.stream().anyMatch(row -> row.startsWith(set.name() + ":")) ? 0 : 1;
        for (int i = 0; inject && i < FAULTS; i++) {
            inject(set, "output placeholder", Injection::placeholder);
            inject(set, "output spike of 10 ranges", fault -> fault.spike(10));
            inject(set, "output spike of 2 ranges", fault -> fault.spike(2));
            inject(set, "output spike of half a range", fault -> fault.spike(0.5));
            inject(set, "output frozen", Injection::frozen);
            inject(set, "stray time", Injection::strayTime);
            inject(set, "input placeholder", Injection::placeholder);
            inject(set, "input spike of 10 ranges", fault -> fault.spike(10));
            inject(set, "input frozen", Injection::frozen);
            if (!set.roles().space().isEmpty()) {
                inject(set, "output dead", Injection::dead);
            }
        }
    }

    private void inject(Set set, String kind, Function<Injection, Table> fault) {
        boolean input = kind.startsWith("input");
        List<String> columns = input ? set.roles().inputs() : set.roles().outputs();
        String column = columns.get(random.nextInt(columns.size()));
        boolean second = input && set.inputs() != null;
        MemoryTable clean = second ? set.inputs() : set.observations();
        if (clean.schema().find(set.roles().time()) < 0) {
            return;
        }
        IntPredicate used = row -> true;
        if (second && set.roles().sample() != null) {
            int own = set.observations().schema().find(set.roles().sample());
            int other = clean.schema().find(set.roles().sample());
            var observed = IntStream.range(0, set.observations().rows())
                    .mapToObj(row -> set.observations().text(row, own))
                    .collect(Collectors.toSet());
            used = row -> observed.contains(clean.text(row, other));
        }
        Table faulty = fault.apply(new Injection(clean, set.roles(), column, random, used));
        MemoryTable found = findings(second ? set.observations() : faulty, second ? faulty : set.inputs(), set.roles());
        String named = kind.equals("stray time") ? set.roles().time() : column;
        boolean hit = rows(found).anyMatch(row -> !isKnown(row) && row.contains("|" + named + "|"));
        int[] count = counts.computeIfAbsent(kind, key -> new int[2]);
        count[0] += hit ? 1 : 0;
        count[1]++;
        long sensors = rows(found)
                .filter(row -> !isKnown(row))
                .map(row -> List.of(row.split("\\|")).subList(1, 3))
                .distinct()
                .count();
        if (!hit || sensors > 1) {
            System.out.printf("%s: %s in %s, %s%n", hit ? "more than one sensor" : "missed", kind, set.name(), column);
        }
    }

    /** The transformer's own faults: two dropouts of its logger, and a load that reads 88.3 for six weeks. */
    private static boolean isKnown(String row) {
        return Stream.of(
                        "spike|OT|null|null|2017-03-13T13",
                        "spike|OT|null|null|2017-05-10T13",
                        "stuck sensor|MUFL|null|null|2017-04-19")
                .anyMatch(row::startsWith);
    }

    private static MemoryTable findings(Table observations, Table inputs, Roles roles) {
        return MemoryTable.copyOf(SampleReader.read(observations, inputs, roles).findings());
    }

    private static Stream<String> rows(MemoryTable table) {
        return IntStream.range(0, table.rows())
                .mapToObj(row -> String.join(
                        "|",
                        IntStream.range(0, table.schema().size())
                                .mapToObj(column -> table.text(row, column))
                                .toList()));
    }

    private MemoryTable read(String file, Roles roles) {
        return copy(reader.read(List.of(path(file)), roles), roles);
    }

    private MemoryTable inputs(String file, Roles roles) {
        return copy(reader.readInputs(List.of(path(file)), roles), roles);
    }

    private static MemoryTable copy(Table table, Roles roles) {
        List<Column> columns = table.schema().columns().stream()
                .map(column -> column.name().equals(roles.sample()) ? Column.text(column.name()) : column)
                .toList();
        return MemoryTable.copyOf(new TableView(new Schema(table.name(), columns), table::open));
    }

    private static Path path(String file) {
        return Path.of(System.getenv("LDNET_DATA"), file);
    }

    /** From the sample, time, coordinates, inputs and output, with semicolons between them. */
    private static Roles roles(String columns) {
        String[] parts = columns.split(";", -1);
        return Roles.builder()
                .sample(parts[0])
                .time(parts[1])
                .space(parts[2].isEmpty() ? List.of() : List.of(parts[2].split(",")))
                .inputs(List.of(parts[3].split(",")))
                .outputs(List.of(parts[4]))
                .build();
    }
}
