package org.ldnet.engine.settings;

import org.ldnet.engine.data.Normalization;

/** The key, wording, default and range of each training setting, as constants that annotations can use. */
public final class TrainingOptions {
    private TrainingOptions() {}

    public interface Seconds {
        String KEY = "seconds";
        String LABEL = "Time limit (seconds)";
        String HELP = "Stops the optimisation after this many seconds and keeps the best model so far. With no limit on"
                + " time or iterations, training stops when it no longer improves.";
    }

    public interface Iterations {
        String KEY = "iterations";
        String LABEL = "Iteration limit";
        String HELP = "Stops each member after this many optimiser steps, not counting warm-up and trials. With this"
                + " limit and no time limit, one seed always gives the same model.";
        int MIN = 1;
        int MAX = Integer.MAX_VALUE;
    }

    public interface Seed {
        String KEY = "seed";
        String LABEL = "Random seed";
        String HELP = "Fixes the starting weights and every random draw.";
        long DEFAULT = 1;
    }

    public interface Threads {
        String KEY = "threads";
        String LABEL = "Threads";
        String HELP = "How many processor cores to use; by default all. The result does not depend on it.";
        int MIN = 1;
        int MAX = 1024;
    }

    public interface MethodChoice {
        String KEY = "method";
        String LABEL = "Method";
        String HELP = "ldnet is a Latent Dynamics Network. The others are baselines. linear is a linear state-space"
                + " model, for any data. The rest need a fixed set of points."
                + " pod is operator inference on the field's main modes, with no networks. ae-ode and ae-lstm compress"
                + " the field with an auto-encoder, and learn its code's dynamics with a neural ODE or an LSTM.";
        ModelKind DEFAULT = ModelKind.LDNET;
    }

    public interface EndToEnd {
        String KEY = "end-to-end";
        String LABEL = "Train end to end";
        String HELP = "For ae-ode and ae-lstm: ends by training the dynamics and the decoder together on the field.";
        boolean DEFAULT = false;
    }

    public interface Intervals {
        String KEY = "intervals";
        String LABEL = "Prediction intervals";
        String HELP = "Trains several members and measures their errors on held-out samples, so that predictions can"
                + " have lower and upper bounds.";
        boolean DEFAULT = false;
    }

    public interface Latent {
        String KEY = "latent";
        String LABEL = "Latent states";
        String HELP = "How many numbers the model uses to remember the state of the field. More can describe richer"
                + " behaviour but need more data. By default the number is chosen from the data.";
        int MIN = 1;
        int MAX = 128;
    }

    public interface Dynamics {
        String KEY = "dynamics";
        String LABEL = "Dynamics layers";
        String HELP = "Neurons in each hidden layer of the network that moves the latent states through time, such as"
                + " 9,9. By default they are chosen from the data.";
        int MAX_LAYERS = 16;
        int MAX_NEURONS = 512;
    }

    public interface Reconstruction {
        String KEY = "reconstruction";
        String LABEL = "Reconstruction layers";
        String HELP = "Neurons in each hidden layer of the network that turns latent states and coordinates into"
                + " outputs, such as 11,11. By default they are chosen from the data.";
        int MAX_LAYERS = 16;
        int MAX_NEURONS = 512;
    }

    public interface Modes {
        String KEY = "modes";
        String LABEL = "Table of modes";
        String HELP =
                "Draws the field with its main modes at each point, in place of a network of the coordinates. That is"
                        + " quicker and more accurate on a fixed mesh, but not for a moving front. By default it is tried where"
                        + " 64 or more points stay the same, unless another setting is for the network.";
    }

    public interface LinearPath {
        String KEY = "linear-path";
        String LABEL = "Linear path";
        String HELP = "Starts from a linear model of the data, and lets the networks learn only what that misses."
                + " Systems that oscillate or integrate need it. By default training tries both ways and keeps what"
                + " held-out data prefers, unless another setting applies only to networks on their own.";
    }

    public interface ModeShapes {
        String KEY = "mode-shapes";
        String LABEL = "Mode shape layers";
        String HELP = "Neurons in each hidden layer of the network that gives a linear path's shapes in space, such"
                + " as 12,12. By default they are chosen from the data.";
    }

    public interface Fourier {
        String KEY = "fourier-features";
        String LABEL = "Fourier features";
        String HELP = "How many octaves of sines and cosines of each coordinate the networks also see, for fields with"
                + " fine detail: such as 4, or 4,4,0 for each coordinate, or 0 for none. By default an LDNet keeps them"
                + " if held-out data gains.";
        int MAX = 10;
    }

    public interface Dt {
        String KEY = "dt";
        String LABEL = "Time step";
        String HELP = "The step of the latent dynamics, in the unit of the time column (seconds for dates). By default"
                + " it follows from the time scale and the spacing of the observations.";
    }

    public interface DtRef {
        String KEY = "dt-ref";
        String LABEL = "Time scale";
        String HELP = "About how long the field takes to change markedly, in the unit of the time column (seconds for"
                + " dates). By default it is chosen on held-out data.";
    }

    public interface Spread {
        String KEY = "dt-ref-spread";
        String LABEL = "Spread of time scales";
        String HELP = "Gives each latent state its own time scale, the slowest this many times the fastest, so that"
                + " quick and slow changes are both easy to learn. 1 gives all the same. By default small networks get"
                + " a spread, unless the time scale is given.";
    }

    public interface Alpha {
        String KEY = "alpha";
        String LABEL = "Regularisation";
        String HELP = "The penalty on large weights. Higher values give smoother models. By default it is chosen on"
                + " held-out data; a value given here trains one model on all the data.";
    }

    public interface AlphaDynamics {
        String KEY = "alpha-dynamics";
        String LABEL = "Regularisation of the dynamics";
        String HELP = "Replaces the regularisation for the dynamics network alone.";
    }

    public interface AlphaReconstruction {
        String KEY = "alpha-reconstruction";
        String LABEL = "Regularisation of the reconstruction";
        String HELP = "Replaces the regularisation for the reconstruction network alone.";
    }

    public interface Graded {
        String KEY = "graded-penalty";
        String LABEL = "Graded regularisation";
        String HELP = "Penalises weights by their role: hardly at all for coordinates, most for inputs that act"
                + " directly on the outputs. Otherwise all are penalised alike, as in the paper. By default it is on,"
                + " unless the regularisation is given.";
    }

    public interface Members {
        String KEY = "members";
        String LABEL = "Members";
        String HELP =
                "How many networks are averaged in the model. By default the race decides, or one is trained if the"
                        + " regularisation is given.";
        int MIN = 1;
        int MAX = 256;
    }

    public interface OptimizerChoice {
        String KEY = "optimizer";
        String LABEL = "Optimiser";
        String HELP = "auto uses Levenberg-Marquardt, or BFGS for very large networks, and with many samples"
                + " first warms large networks up with SOAP. paper follows the paper: 200 Adam steps, then"
                + " BFGS on all rows, with one member and the paper's form of the model. lm, bfgs and adam use that"
                + " method and leave the other choices automatic.";
        Optimizer DEFAULT = Optimizer.AUTO;
    }

    public interface IntegratorChoice {
        String KEY = "integrator";
        String LABEL = "Integrator";
        String HELP = "euler is forward Euler. rk4 is the classical Runge-Kutta method: four times the work per step,"
                + " and more accurate when predicting at another step.";
        Integrator DEFAULT = Integrator.EULER;
    }

    public interface Leak {
        String KEY = "leak";
        String LABEL = "Leaky latent states";
        String HELP =
                "Pulls the latent states back towards zero, which keeps them bounded. By default small networks have it"
                        + " and larger ones do not, and held-out data chooses.";
    }

    public interface FindSteps {
        String KEY = "find-steps";
        String LABEL = "Find step signals";
        String HELP =
                "For an input with far fewer rows than the outputs, tries holding each value until the next, beside joining them by straight lines.";
        boolean DEFAULT = true;
    }

    public interface FindFloor {
        String KEY = "find-floor";
        String LABEL = "Find a floor at zero";
        String HELP =
                "Keeps an output from turning negative if in training it never does, and comes down to zero and stays there.";
        boolean DEFAULT = true;
    }

    public interface FindCodes {
        String KEY = "find-codes";
        String LABEL = "Find codes";
        String HELP = "For an input that has one of a few whole numbers in each run, tries taking them as categories.";
        boolean DEFAULT = true;
    }

    public interface FindStart {
        String KEY = "find-start";
        String LABEL = "Find different starts";
        String HELP =
                "For runs that start from different states, tries starting each from its first observations. A run without them then starts from the usual state.";
        boolean DEFAULT = true;
    }

    public interface FindCycles {
        String KEY = "find-cycles";
        String LABEL = "Find daily and yearly cycles";
        String HELP =
                "Where the time column holds dates, tries the time of day and the time of year as further inputs.";
        boolean DEFAULT = true;
    }

    public interface FindModes {
        String KEY = "find-modes";
        String LABEL = "Find many modes";
        String HELP = "Also tries linear models of up to 64 states, for systems with many modes.";
        boolean DEFAULT = true;
    }

    public interface FindLags {
        String KEY = "find-lags";
        String LABEL = "Find lags and totals";
        String HELP = "Also tries fixed lags and running totals of the inputs, for stores that fill or drain.";
        boolean DEFAULT = true;
    }

    public interface Cycles {
        String KEY = "cycles";
        String LABEL = "Periods of cycles";
        String HELP =
                "Gives the model the sine and cosine of the time for each of these periods, in the unit of the time column. For dates that is seconds: a day is 86400 and a year 31556952.";
        int MAX = 8;
    }

    public interface DirectInputs {
        String KEY = "direct-inputs";
        String LABEL = "Inputs act directly on outputs";
        String HELP = "Lets the reconstruction network see the inputs, for fields that respond at once. By default it"
                + " is on, unless all inputs are constant and all samples start from the same field.";
    }

    public interface AverageInputs {
        String KEY = "average-inputs";
        String LABEL = "Average inputs over each step";
        String HELP = "Uses each input's mean over a time step, so that short pulses are not lost; otherwise its value"
                + " at the start of the step. By default it is on, except with the paper's optimiser.";
    }

    public interface TimeInput {
        String KEY = "time-input";
        String LABEL = "Use time as an input";
        String HELP = "Gives the model the time since the start of the sample, for systems that change in ways that the"
                + " inputs do not explain.";
        boolean DEFAULT = false;
    }

    public interface Scaling {
        String KEY = "normalization";
        String LABEL = "Normalisation";
        String HELP = "min-max maps each column's range onto -1 to 1. three-sigma subtracts the mean and divides by"
                + " three standard deviations.";
        Normalization.Method DEFAULT = Normalization.Method.MIN_MAX;
    }

    public interface Points {
        String KEY = "points";
        String LABEL = "Points per time";
        String HELP = "Trains on at most this many random points at each time of each sample. By default all points may"
                + " be used.";
        int MIN = 1;
        int MAX = Integer.MAX_VALUE;
    }

    public interface SharedRange {
        String KEY = "shared-range";
        String LABEL = "Outputs share one range";
        String HELP = "Measures the errors of all outputs against their common range, as suits the components of a"
                + " vector; otherwise each against its own, so that small outputs count as much as large ones. By"
                + " default it is off, except with the paper's optimiser.";
    }

    public interface LogScale {
        String KEY = "log-scale";
        String LABEL = "Logarithmic scale";
        String HELP = "Learns the logarithm of each output that is always positive, so that relative errors count and"
                + " predictions stay positive. By default only for an output that is spread over three decades or more.";
    }

    public interface Robust {
        String KEY = "robust";
        String LABEL = "Outlier threshold";
        String HELP = "Errors above this fraction of the output's range count linearly rather than squared, so that"
                + " outliers pull less; 0.02 is a good start. By default all errors count squared.";
    }

    public interface InitialState {
        String KEY = "initial-state";
        String LABEL = "Start from the first observations";
        String HELP = "Learns each sample's starting state from the observations at its first time, for samples that do"
                + " not start at rest. The table to predict must then hold those observations too.";
        boolean DEFAULT = false;
    }

    public interface Equilibrium {
        String KEY = "equilibrium";
        String LABEL = "Inputs at rest";
        String HELP = "Input values, one per input or one for all, at which the starting state stays unchanged for"
                + " ever. By default this is not imposed.";
    }

    public interface Rest {
        String KEY = "rest";
        String LABEL = "Start at rest";
        String HELP = "For each input, the value under which the starting state stays unchanged, or any for an input"
                + " that cannot disturb it on its own, such as 0,any,any. By default this is imposed where every"
                + " run is seen to start at rest; none turns that off.";
        String RANGE = "a number or any for each input, or none";
    }

    public interface Mask {
        String KEY = "mask";
        String LABEL = "Boundary mask";
        String HELP = "A formula of the coordinates that is zero where the output is prescribed, or faces(x-min, x-max)"
                + " for faces of the box around the data. Coordinates go by their column names or as x, y and z."
                + " Separate the masks of several outputs by semicolons.";
        String RANGE = "a formula";
    }

    public interface Lift {
        String KEY = "lift";
        String LABEL = "Boundary values";
        String HELP = "A formula of the coordinates that gives the output where the mask is zero; by default 0."
                + " Separate the formulas of several outputs by semicolons.";
        String RANGE = "a formula";
    }

    public interface Divergence {
        String KEY = "divergence-weight";
        String LABEL = "Divergence-free weight";
        String HELP = "The weight of a penalty on the divergence of the output, which must have one component per"
                + " coordinate. 0 turns it off.";
        double DEFAULT = 0;
    }

    public interface Curl {
        String KEY = "curl-weight";
        String LABEL = "Irrotational weight";
        String HELP = "The weight of a penalty on the curl of the output, which must have one component for each of two"
                + " or three coordinates. 0 turns it off.";
        double DEFAULT = 0;
    }

    public interface Direction {
        String KEY = "direction-weight";
        String LABEL = "Direction weight";
        String HELP = "The weight of a penalty on the direction of a vector output, which brings out weak vortices; the"
                + " paper uses 0.1. 0 turns it off.";
        double DEFAULT = 0;
    }

    public interface DirectionEpsilon {
        String KEY = "direction-epsilon";
        String LABEL = "Direction floor";
        String HELP =
                "The length below which a vector's direction stops counting, as a share of half the outputs' range.";
        double DEFAULT = 1e-4;
    }

    public interface Cubic {
        String KEY = "cubic-output";
        String LABEL = "Cubic output";
        String HELP = "Passes the network's output through a cubic, which resolves values near the middle of the range"
                + " more finely.";
        boolean DEFAULT = false;
    }
}
