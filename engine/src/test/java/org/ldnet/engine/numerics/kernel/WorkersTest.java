package org.ldnet.engine.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aThreadWithoutAJobHelpsWithTheTasksOfAnother(int longJob) {
        Phaser jobs = new Phaser(2);
        Phaser tasks = new Phaser(3);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        try (Workers workers = new Workers(3, () -> false)) {
            workers.run(2, (job, outer) -> {
                jobs.arriveAndAwaitAdvance();
                workers.run(job == longJob ? 3 : 0, (task, inner) -> {
                    threads.add(Thread.currentThread());
                    tasks.arriveAndAwaitAdvance();
                });
            });
        }
        assertThat(threads).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 16})
    void nestedTasksRunOnceAndNeverShareAWorkspace(int threads) {
        int jobs = 7;
        int rounds = 100;
        int tasks = 20;
        AtomicIntegerArray runs = new AtomicIntegerArray(jobs * tasks);
        AtomicIntegerArray outerUsers = new AtomicIntegerArray(threads);
        try (Workers workers = new Workers(threads, () -> false)) {
            workers.run(jobs, (job, outer) -> {
                assertThat(outerUsers.incrementAndGet(outer)).isOne();
                AtomicIntegerArray users = new AtomicIntegerArray(threads);
                for (int round = 0; round < rounds; round++) {
                    workers.run(tasks, (task, inner) -> {
                        assertThat(users.incrementAndGet(inner)).isOne();
                        runs.incrementAndGet(job * tasks + task);
                        users.decrementAndGet(inner);
                    });
                }
                outerUsers.decrementAndGet(outer);
            });
        }
        assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(rounds);
    }

    @Test
    void aStopEndsOnlyTheWorkUnderItsCondition() {
        AtomicInteger runs = new AtomicInteger();
        try (Workers workers = new Workers(4, () -> false)) {
            workers.run(6, (job, outer) -> {
                Workers stopped = workers.until(() -> true);
                assertThatThrownBy(() -> stopped.run(5, (task, inner) -> runs.addAndGet(100)))
                        .isInstanceOf(Workers.Stopped.class);
                stopped.unstopped(() -> {
                    stopped.run(5, (task, inner) -> runs.incrementAndGet());
                    return job;
                });
            });
        }
        assertThat(runs).hasValue(30);
    }
}
