package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.FIND_CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.FIND_START;
import static org.ldnet.engine.settings.TrainingSettings.FIND_STEPS;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;

import java.util.ArrayList;
import java.util.List;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** A way to read the data that the roles do not ask for. {@link Doubts} proposes them, and {@link WayRace} decides. */
public sealed interface Way {
    /** It must lower the held-out error to this share. */
    double gain();

    /** The switch that lets it be tried. */
    Setting<Boolean> finder();

    /** Tells the user that it was chosen. */
    String finding();

    default TrainingSettings apply(TrainingSettings settings) {
        return settings;
    }

    default Samples apply(Samples samples) {
        return samples;
    }

    /** An input keeps its value until its next row, as a setting does that is logged when it changes. */
    record Steps(String input) implements Way {
        @Override
        public double gain() {
            return 0.8;
        }

        @Override
        public Setting<Boolean> finder() {
            return FIND_STEPS;
        }

        @Override
        public String finding() {
            return "'%s' is held between its rows, since that predicts held-out data better than straight lines do. Name it as a step signal (hold), or turn off \"%s\" (%s)."
                    .formatted(Text.brief(input), finder().label(), finder());
        }

        @Override
        public Samples apply(Samples samples) {
            return samples.holding(List.of(input));
        }
    }

    /** Each run starts from its first observations. That asks more of a query, so it must gain more. */
    record Start() implements Way {
        @Override
        public double gain() {
            return 0.5;
        }

        @Override
        public Setting<Boolean> finder() {
            return FIND_START;
        }

        @Override
        public String finding() {
            return "The runs start from different states, so the model starts each from its first observations, as with initial-state. Give those in the table to predict; without them, a run starts from the usual state. To read none, turn off \"%s\" (%s)."
                    .formatted(finder().label(), finder());
        }

        @Override
        public TrainingSettings apply(TrainingSettings settings) {
            return settings.with(INITIAL_STATE, true);
        }
    }

    /** The sine and cosine of the date are further signals. The whole period is in seconds. */
    record Cycle(String name, double whole, int harmonic) implements Way {
        private static final double YEAR = 365.2425 * Times.DAY;

        /** Each with its second harmonic, since a season is seldom a sine. */
        static final List<Cycle> CALENDAR = List.of(
                new Cycle("year", YEAR, 1),
                new Cycle("day", Times.DAY, 1),
                new Cycle("year", YEAR, 2),
                new Cycle("day", Times.DAY, 2));

        double period() {
            return whole / harmonic;
        }

        @Override
        public double gain() {
            return 0.9;
        }

        @Override
        public Setting<Boolean> finder() {
            return FIND_CYCLES;
        }

        @Override
        public String finding() {
            return "The outputs follow the time of %s beyond what the inputs explain, so the model reads it from the dates. To leave it out, turn off \"%s\" (%s)."
                    .formatted(name, finder().label(), finder());
        }

        @Override
        public TrainingSettings apply(TrainingSettings settings) {
            List<Double> periods = new ArrayList<>(settings.get(CYCLES).orElse(List.of()));
            periods.add(period());
            return settings.with(CYCLES, periods);
        }
    }

    /** The settings under some ways. */
    static TrainingSettings settings(List<Way> ways, TrainingSettings given) {
        TrainingSettings settings = given;
        for (Way way : ways) {
            settings = way.apply(settings);
        }
        return settings;
    }

    /** The samples under some ways. */
    static Samples samples(List<Way> ways, Samples given) {
        Samples samples = given;
        for (Way way : ways) {
            samples = way.apply(samples);
        }
        return samples;
    }
}
