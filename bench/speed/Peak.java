import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Prints one core's peak of double-precision operations per second: twelve chains of the widest FMA, in registers. */
class Peak {
    private static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED;
    private static final int TURNS = 100_000;
    private static final double[] SINK = new double[WIDEST.length()];

    public static void main(String[] words) {
        double best = 0;
        for (long end = System.nanoTime() + 4_000_000_000L; System.nanoTime() < end; ) {
            long start = System.nanoTime();
            chains();
            best = Math.max(best, 2e9 * 12 * WIDEST.length() * TURNS / (System.nanoTime() - start));
        }
        System.out.println(best);
    }

    private static void chains() {
        DoubleVector x = DoubleVector.fromArray(WIDEST, SINK, 0).mul(1e-30).add(1e-3);
        DoubleVector s0 = x.add(1);
        DoubleVector s1 = x.add(2);
        DoubleVector s2 = x.add(3);
        DoubleVector s3 = x.add(4);
        DoubleVector s4 = x.add(5);
        DoubleVector s5 = x.add(6);
        DoubleVector s6 = x.add(7);
        DoubleVector s7 = x.add(8);
        DoubleVector s8 = x.add(9);
        DoubleVector s9 = x.add(10);
        DoubleVector s10 = x.add(11);
        DoubleVector s11 = x.add(12);
        for (int turn = 0; turn < TURNS; turn++) {
            s0 = x.fma(x, s0);
            s1 = x.fma(x, s1);
            s2 = x.fma(x, s2);
            s3 = x.fma(x, s3);
            s4 = x.fma(x, s4);
            s5 = x.fma(x, s5);
            s6 = x.fma(x, s6);
            s7 = x.fma(x, s7);
            s8 = x.fma(x, s8);
            s9 = x.fma(x, s9);
            s10 = x.fma(x, s10);
            s11 = x.fma(x, s11);
        }
        s0.add(s1).add(s2).add(s3).add(s4).add(s5).add(s6).add(s7).add(s8).add(s9).add(s10).add(s11).intoArray(SINK, 0);
    }
}
