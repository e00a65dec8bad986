package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;

/** What one sensor of an output did while inputs were in doubt, beside what it does at other times. */
final class Witness {
    /** How many steps after its cause an answer may come. */
    private static final int DELAY = 50;

    /** The delay is cut short until this share of the readings is beyond the reach of all doubts. */
    private static final double TRUSTED = 0.3;

    private static final int LEAST_READINGS = 5;

    /** Unusual is this many times the largest usual size. */
    private static final double MARGIN = 1.5;

    /** Restless is this many times the usual error, and this share of the input's usual effect. */
    private static final double RESTLESS = 2;

    private static final double STIRRED = 0.5;

    /** An error below this share of the output's range is none. */
    private static final double NEGLIGIBLE = 1e-3;

    /**
     * What was seen of a doubt.
     *
     * @param follows the output moved as the value says that it should
     * @param departs it went further than any ordinary value of the input could take it
     * @param restless it kept moving, as an ordinary change of the input could make it and the given values cannot
     */
    record Account(boolean follows, boolean departs, boolean restless) {
        Account or(Account other) {
            return new Account(follows || other.follows, departs || other.departs, restless || other.restless);
        }
    }

    /**
     * A way to look at residuals: as they are, or less what the ones before them foretell, which shows a sudden answer
     * amid slow errors.
     */
    private record View(double[] past, double largest, double scatter) {}

    private final Drive drive;
    private final List<Series> series;
    private final double delay;
    private final Response response;
    private final List<View> views = new ArrayList<>();

    private Witness(Drive drive, List<Series> series, double step, double delay, List<boolean[]> trusted) {
        this.drive = drive;
        this.series = series;
        this.delay = delay;
        response = new Response(drive, series, trusted, count(trusted), step);
        addView(new double[0], trusted);
        MillerUpdatingRegression autoregression = new MillerUpdatingRegression(2, false, 1e-9);
        for (int s = 0; s < series.size(); s++) {
            double[] left = response.residuals.get(s);
            for (int cell : cells(trusted.get(s), 2).toArray()) {
                autoregression.addObservation(new double[] {left[cell - 1], left[cell - 2]}, left[cell]);
            }
        }
        if (autoregression.getN() > 4 * LEAST_READINGS) {
            addView(
                    Arrays.stream(autoregression.regress().getParameterEstimates())
                            .map(value -> Double.isNaN(value) ? 0 : value)
                            .toArray(),
                    trusted);
        }
    }

    /** From a sensor's series in all samples; empty if too few of its readings are beyond doubt. */
    static Optional<Witness> of(Drive drive, List<Series> series, List<Doubt> doubts) {
        double[] steps = series.stream()
                .flatMapToDouble(
                        one -> IntStream.range(1, one.size()).mapToDouble(i -> one.times[i] - one.times[i - 1]))
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        double step = steps.length == 0 ? 1 : steps[steps.length / 2];
        int readings = series.stream().mapToInt(Series::size).sum();
        int delay = DELAY;
        List<boolean[]> trusted = trusted(series, doubts, delay * step);
        while (delay > 1 && count(trusted) < TRUSTED * readings) {
            delay /= 2;
            trusted = trusted(series, doubts, delay * step);
        }
        return count(trusted) < LEAST_READINGS
                ? Optional.empty()
                : Optional.of(new Witness(drive, series, step, delay * step, trusted));
    }

    /** Empty if the sensor was not read in the doubt's time. */
    Optional<Account> account(Doubt doubt) {
        List<Account> accounts = new ArrayList<>();
        for (int s = 0; s < series.size(); s++) {
            Series own = series.get(s);
            if (!doubt.concerns(own.sample)) {
                continue;
            }
            int first = own.cellFrom(Math.nextUp(doubt.from()));
            int to = own.cellFrom(doubt.until() + delay);
            for (View view : views) {
                int from = Math.max(0, first - view.past.length);
                if (to > from + view.past.length) {
                    accounts.add(account(doubt, view, s, from, to));
                }
            }
        }
        return accounts.stream().reduce(Account::or);
    }

    private Account account(Doubt doubt, View view, int sample, int from, int to) {
        Series own = series.get(sample);
        double[] seen = filter(view.past, Arrays.copyOfRange(response.residuals.get(sample), from, to));
        double[] claimed = filter(view.past, response.to(doubt.input(), drive.claimed(doubt), own, from, to));
        double possible = largest(filter(view.past, response.to(doubt.input(), drive.possible(doubt), own, from, to)));
        double gain = IntStream.range(0, seen.length)
                .mapToDouble(i -> claimed[i] * (2 * seen[i] - claimed[i]))
                .sum();
        double unusual = MARGIN * view.largest;
        // Unfiltered errors may all be one slow error, so they count as one.
        boolean follows = gain > unusual * unusual * (view.past.length == 0 ? seen.length : 1);
        int during = own.cellFrom(doubt.until()) - from - view.past.length;
        boolean restless = false;
        if (doubt.fault() == Finding.Fault.STUCK && during >= 2 * LEAST_READINGS) {
            // At first the output may still answer what came before.
            double scatter = scatter(Arrays.copyOfRange(seen, Math.min(DELAY, during / 2), during));
            restless = scatter > Math.max(RESTLESS * view.scatter, STIRRED * usualEffect(doubt, view, own))
                    && scatter < view.scatter + MARGIN * possible;
        }
        return new Account(follows, largest(seen) > unusual + MARGIN * possible, restless);
    }

    /** The scatter that an input gives the output in the rest of a sample. */
    private double usualEffect(Doubt doubt, View view, Series own) {
        double[] effect = filter(
                view.past, response.to(doubt.input(), drive.signal(doubt.input(), own.sample), own, 0, own.size()));
        return scatter(IntStream.range(0, effect.length)
                .filter(i -> own.times[i] <= doubt.from() || own.times[i] >= doubt.until())
                .mapToDouble(i -> effect[i])
                .toArray());
    }

    private static double scatter(double[] values) {
        return values.length == 0 ? 0 : Math.sqrt(StatUtils.variance(values));
    }

    private void addView(double[] past, List<boolean[]> trusted) {
        DoubleStream.Builder usual = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int s = 0; s < series.size(); s++) {
            double[] left = filter(past, response.residuals.get(s));
            for (int cell : cells(trusted.get(s), past.length).toArray()) {
                usual.add(Math.abs(left[cell - past.length]));
                values.add(series.get(s).values[cell]);
            }
        }
        double[] sizes = usual.build().sorted().toArray();
        double[] all = values.build().toArray();
        double floor = NEGLIGIBLE * (StatUtils.max(all) - StatUtils.min(all));
        views.add(new View(
                past,
                Math.max(floor, sizes[sizes.length - 1 - sizes.length / 1000]),
                Math.max(floor, Math.sqrt(StatUtils.sumSq(sizes) / sizes.length))));
    }

    /** Each value less a weighted sum of those before it. The first ones, which lack those, are left off. */
    private static double[] filter(double[] past, double[] values) {
        double[] left = Arrays.copyOfRange(values, Math.min(past.length, values.length), values.length);
        for (int i = 0; i < left.length; i++) {
            for (int back = 0; back < past.length; back++) {
                left[i] -= past[back] * values[i + past.length - 1 - back];
            }
        }
        return left;
    }

    private static List<boolean[]> trusted(List<Series> series, List<Doubt> doubts, double delay) {
        List<boolean[]> all = new ArrayList<>();
        for (Series own : series) {
            boolean[] trusted = new boolean[own.size()];
            Arrays.fill(trusted, true);
            for (Doubt doubt : doubts) {
                if (doubt.concerns(own.sample)) {
                    int to = own.cellFrom(doubt.until() + delay);
                    Arrays.fill(trusted, Math.min(to, own.cellFrom(Math.nextUp(doubt.from()))), to, false);
                }
            }
            all.add(trusted);
        }
        return all;
    }

    /** The trusted cells that have this many trusted ones before them. */
    private static IntStream cells(boolean[] trusted, int before) {
        return IntStream.range(before, trusted.length).filter(cell -> trusted[cell] && trusted[cell - before]);
    }

    private static int count(List<boolean[]> trusted) {
        return trusted.stream().mapToInt(own -> (int) cells(own, 0).count()).sum();
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
