package org.ldnet.knime.parameters;

import org.ldnet.engine.prediction.Extras;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.tuning.TuningSettings;

/** A class for each {@link OptionalNumber}, since KNIME's annotations take classes and no values. */
public final class Numbers {
    private Numbers() {}

    public static final class Seconds extends OptionalNumber<Double> {
        public Seconds() {
            super(TrainingSettings.SECONDS, Double::valueOf, 60.0);
        }
    }

    public static final class Level extends OptionalNumber<Double> {
        public Level() {
            super(Setting.ofPositive(Extras.LEVEL_KEY, Extras.LEVEL_LABEL, Extras.LEVEL_HELP), Double::valueOf, 0.9);
        }
    }

    public static final class ReadingNoise extends OptionalNumber<Double> {
        public ReadingNoise() {
            super(
                    Setting.ofNotNegative(
                            Predictor.READING_NOISE_KEY, Predictor.READING_NOISE_LABEL, Predictor.READING_NOISE_HELP),
                    Double::valueOf,
                    1.0);
        }
    }

    public static final class Iterations extends OptionalNumber<Integer> {
        public Iterations() {
            super(TrainingSettings.ITERATIONS, Integer::valueOf, 100);
        }
    }

    public static final class Latent extends OptionalNumber<Integer> {
        public Latent() {
            super(TrainingSettings.LATENT, Integer::valueOf, 4);
        }
    }

    public static final class Dt extends OptionalNumber<Double> {
        public Dt() {
            super(TrainingSettings.DT, Double::valueOf, 1.0);
        }
    }

    public static final class DtRef extends OptionalNumber<Double> {
        public DtRef() {
            super(TrainingSettings.DT_REF, Double::valueOf, 1.0);
        }
    }

    public static final class DtRefSpread extends OptionalNumber<Double> {
        public DtRefSpread() {
            super(TrainingSettings.DT_REF_SPREAD, Double::valueOf, 10.0);
        }
    }

    public static final class Threads extends OptionalNumber<Integer> {
        public Threads() {
            super(TrainingSettings.THREADS, Integer::valueOf, 1);
        }
    }

    public static final class Members extends OptionalNumber<Integer> {
        public Members() {
            super(TrainingSettings.MEMBERS, Integer::valueOf, 5);
        }
    }

    public static final class Points extends OptionalNumber<Integer> {
        public Points() {
            super(TrainingSettings.POINTS, Integer::valueOf, 100);
        }
    }

    public static final class Robust extends OptionalNumber<Double> {
        public Robust() {
            super(TrainingSettings.ROBUST, Double::valueOf, 0.1);
        }
    }

    public static final class SearchSeconds extends OptionalNumber<Double> {
        public SearchSeconds() {
            super(TuningSettings.SECONDS, Double::valueOf, 300.0);
        }
    }

    public static final class Trials extends OptionalNumber<Integer> {
        public Trials() {
            super(TuningSettings.TRIALS, Integer::valueOf, 20);
        }
    }

    public static final class SparkSlots extends OptionalNumber<Integer> {
        public SparkSlots() {
            super(TuningSettings.SPARK_SLOTS, Integer::valueOf, 16);
        }
    }

    public static final class Folds extends OptionalNumber<Integer> {
        public Folds() {
            super(TuningSettings.FOLDS, Integer::valueOf, 3);
        }
    }

    public static final class RungIterations extends OptionalNumber<Integer> {
        public RungIterations() {
            super(TuningSettings.RUNG_ITERATIONS, Integer::valueOf, 20);
        }
    }
}
