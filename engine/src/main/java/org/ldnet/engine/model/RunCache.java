package org.ldnet.engine.model;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.RungeKutta;
import org.ldnet.engine.model.ode.Trajectory;

/**
 * The inputs and states of recent runs. Members of one form read a sample alike, and those with the same dynamics also go
 * through the same states. It changes no result. Threads may share it.
 */
public final class RunCache {
    /** @param numbers about how many it holds */
    private record Kept(Object value, long numbers) {}

    /** What an entry and its key take besides their arrays. */
    private static final int OVERHEAD = 64;

    /** The one that was used longest ago comes first. */
    private final Map<List<?>, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);

    private long room;

    /** @param numbers the most that it keeps */
    public RunCache(long numbers) {
        room = numbers;
    }

    /** With no state, it runs from the sample's start. Otherwise the caller gives it a start. */
    Forcing forcing(Architecture form, Sample sample, double horizon, Model.@Nullable State from) {
        return get(
                List.of(form.form(), form.domain(), sample, horizon, from == null ? -1 : from.step()),
                Forcing.class,
                () -> from == null
                        ? form.forcing(sample, horizon)
                        : form.forcing(sample, horizon, from.step(), Forcing.Start.ZERO),
                Forcing::size);
    }

    /** Only a linear path may stay as it is while its decoder is fitted, so no other states are kept. */
    double[] states(Member member, Forcing forcing) {
        if (!member.architecture().hasLinearPath()) {
            return integrate(member, forcing).states();
        }
        double[] dynamics =
                Arrays.copyOf(member.weights(), member.architecture().stateWeights());
        return get(
                List.of(forcing, DoubleBuffer.wrap(dynamics)),
                double[].class,
                () -> integrate(member, forcing).states(),
                states -> states.length + dynamics.length);
    }

    static Trajectory integrate(Member member, Forcing forcing) {
        return new RungeKutta(member.architecture().ode(), 1)
                .integrate(member.weights(), List.of(forcing))
                .get(0);
    }

    private <T> T get(List<?> key, Class<T> type, Supplier<T> maker, ToIntFunction<T> size) {
        Kept known;
        synchronized (kept) {
            known = kept.get(key);
        }
        if (known == null) {
            T made = maker.get();
            known = keep(key, new Kept(made, (long) size.applyAsInt(made) + OVERHEAD));
        }
        return type.cast(known.value());
    }

    /** Gives what another thread has made meanwhile, if one has. */
    private Kept keep(List<?> key, Kept made) {
        synchronized (kept) {
            Kept earlier = kept.putIfAbsent(key, made);
            room -= earlier == null ? made.numbers() : 0;
            for (Iterator<Kept> oldest = kept.values().iterator(); room < 0; oldest.remove()) {
                room += oldest.next().numbers();
            }
            return earlier == null ? made : earlier;
        }
    }
}
