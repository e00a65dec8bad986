package org.ldnet.engine.tuning;

/** The key, wording, default and range of each tuning setting, as constants that annotations can use. */
public final class TuningOptions {
    private static final String RANGE = "The values to search, as LOW..HIGH, or one value. ";
    private static final String NEAR = "By default near what the Learner chooses.";

    private TuningOptions() {}

    public interface Seconds {
        String KEY = "seconds";
        String LABEL = "Time budget (seconds)";
        String HELP = "The time for the search and all trainings together. Trials end after 60% of it."
                + " By default it is 300, or unlimited if the number of trials is given.";
    }

    public interface Trials {
        String KEY = "trials";
        String LABEL = "Trial limit";
        String HELP =
                "The most trials to start. By default there is no limit but the time. With no time budget and no Spark, a seed then gives one result on any number of threads.";
        int MIN = 1;
        int MAX = 100_000;
    }

    public interface FoldCount {
        String KEY = "folds";
        String LABEL = "Folds";
        String HELP =
                "How many parts of the data are held out in turn. Each trial has a member for each, which is scored"
                        + " on it. By default as in the Learner: up to 4, and fewer for large data. A validation table takes the place"
                        + " of the folds.";
        int MIN = 2;
        int MAX = 1000;
    }

    public interface LatentRange {
        String KEY = "latent-range";
        String LABEL = "Latent states";
        String HELP = RANGE + "By default from half to twice what the Learner chooses.";
    }

    public interface DynamicsLayersRange {
        String KEY = "dynamics-layers-range";
        String LABEL = "Dynamics layers";
        String HELP = RANGE + NEAR;
    }

    public interface DynamicsNeuronsRange {
        String KEY = "dynamics-neurons-range";
        String LABEL = "Dynamics neurons per layer";
        String HELP = RANGE + NEAR;
    }

    public interface ReconstructionLayersRange {
        String KEY = "reconstruction-layers-range";
        String LABEL = "Reconstruction layers";
        String HELP = RANGE + NEAR;
    }

    public interface ReconstructionNeuronsRange {
        String KEY = "reconstruction-neurons-range";
        String LABEL = "Reconstruction neurons per layer";
        String HELP = RANGE + NEAR;
    }

    public interface DtRefRange {
        String KEY = "dt-ref-range";
        String LABEL = "Time scale";
        String HELP = RANGE + "By default from a third to three times what the Learner chooses.";
    }

    public interface AlphaDynamicsRange {
        String KEY = "alpha-dynamics-range";
        String LABEL = "Regularisation of the dynamics";
        String HELP = RANGE + "By default each trial chooses its own.";
    }

    public interface AlphaReconstructionRange {
        String KEY = "alpha-reconstruction-range";
        String LABEL = "Regularisation of the reconstruction";
        String HELP = RANGE + "By default each trial chooses its own.";
    }

    public interface DirectInputsRange {
        String KEY = "direct-inputs-range";
        String LABEL = "Inputs act directly on outputs";
        String HELP = RANGE + "By default no..yes.";
    }

    public interface Rungs {
        String KEY = "rungs";
        String LABEL = "Rungs";
        String HELP = "How many times a trial can be scored and chosen to train further. With 1, every trial trains"
                + " until it no longer gains, or for the iterations of the first rung.";
        int MIN = 1;
        int MAX = 10;
        int DEFAULT = 4;
    }

    public interface RungIterations {
        String KEY = "rung-iterations";
        String LABEL = "Iterations of the first rung";
        String HELP = "The optimiser steps after which a trial is first scored. By default 20, or 200 with BFGS and"
                + " Adam.";
        int MIN = 1;
        int MAX = 1_000_000;
    }

    public interface HalvingFactor {
        String KEY = "halving-factor";
        String LABEL = "Halving factor";
        String HELP = "One trial in this many goes on to the next rung, which has this many times the iterations.";
        int MIN = 2;
        int MAX = 10;
        int DEFAULT = 3;
    }

    public interface JournalFile {
        String KEY = "journal";
        String LABEL = "Journal file";
        String HELP = "Records every result as it comes, and is kept. A search that is run again with the same"
                + " journal goes on where it stopped, even with a larger budget.";
    }

    public interface SparkMaster {
        String KEY = "spark";
        String LABEL = "Spark master";
        String HELP = "Runs the trials on Apache Spark, at an address such as spark://host:7077, yarn or local[4]."
                + " By default they run on this computer's cores.";
    }

    public interface SparkHome {
        String KEY = "spark-home";
        String LABEL = "Spark folder";
        String HELP = "Your Spark installation. By default it is SPARK_HOME, or wherever spark-submit is found on"
                + " the PATH.";
    }

    public interface SparkJar {
        String KEY = "spark-jar";
        String LABEL = "LDNet's Spark application";
        String HELP =
                "The file ldnet-spark.jar of this LDNet release. By default it is looked for in the Spark" + " folder.";
    }

    public interface SparkSlots {
        String KEY = "spark-slots";
        String LABEL = "Trials at once on Spark";
        String HELP =
                "By default one for each core of the executors that are running. With dynamic allocation, set it to the"
                        + " cores that the search may use, since Spark adds executors only while trials wait.";
        int MIN = 1;
        int MAX = 10_000;
    }
}
