package org.ldnet.engine.numerics.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BlasTest {
    @Test
    void callsBeyondTheCapWaitForTheirTurn() throws InterruptedException {
        AtomicInteger entered = new AtomicInteger();
        Semaphore gate = new Semaphore(0);
        List<Thread> callers = Stream.generate(() -> new Thread(() -> Blas.call(() -> {
                    entered.incrementAndGet();
                    gate.acquireUninterruptibly();
                })))
                .limit(200)
                .toList();
        callers.forEach(Thread::start);
        while (!callers.stream().allMatch(caller -> caller.getState() == Thread.State.WAITING)) {
            Thread.sleep(10);
        }
        int atOnce = entered.get();
        gate.release(callers.size());
        for (Thread caller : callers) {
            caller.join();
        }

        assertThat(atOnce).isBetween(1, Blas.MOST_CALLS).isLessThan(128);
        assertThat(entered).hasValue(200);
    }
}
