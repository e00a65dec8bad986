package org.ldnet.engine.tuning;

/** Prints function, sampler, seed and the best value found, for our TPE and for random search. */
final class TpeBench {
    private TpeBench() {}

    public static void main(String[] args) {
        int trials = Integer.parseInt(args[0]);
        int seeds = Integer.parseInt(args[1]);
        for (TestFunction function : TestFunction.values()) {
            for (int seed = 0; seed < seeds; seed++) {
                System.out.println(function + " ldnet " + seed + " " + function.search(seed, trials, true));
                System.out.println(function + " random " + seed + " " + function.search(seed, trials, false));
            }
        }
    }
}
