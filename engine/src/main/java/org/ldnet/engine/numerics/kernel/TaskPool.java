package org.ldnet.engine.numerics.kernel;

import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Threads that help with any group of tasks, the oldest first. Tasks may start groups of their own. A thread that waits for
 * its group helps only within it, so it never starts unrelated work while it holds a lock or a workspace.
 */
final class TaskPool {
    /** Waking a thread takes about as long as a short task, so one that has just worked stays awake this long. */
    private static final long SPIN_NANOSECONDS = 100_000;

    private record Sleeper(Thread thread, @Nullable Group awaited) {}

    private final class Group {
        final Thread owner = Thread.currentThread();
        final @Nullable Group parent = running.get();
        final int count;
        final Workers.Task task;

        /** The owner is worker 0, and has task 0. */
        final AtomicInteger next = new AtomicInteger(1);

        final AtomicInteger workers = new AtomicInteger(1);
        final AtomicInteger finished = new AtomicInteger();
        final AtomicReference<Throwable> failure = new AtomicReference<>();

        Group(int count, Workers.Task task) {
            this.count = count;
            this.task = task;
        }

        boolean isWithin(@Nullable Group other) {
            return other == null || (parent != null && (parent.equals(other) || parent.isWithin(other)));
        }

        void drain(int first, int worker) {
            Group outer = running.get();
            running.set(this);
            for (int i = first; i < count; i = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        task.run(i, worker);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                }
                if (finished.incrementAndGet() == count && worker > 0) {
                    LockSupport.unpark(owner);
                }
            }
            running.set(outer);
        }
    }

    private final List<Group> open = new CopyOnWriteArrayList<>();
    private final Deque<Sleeper> sleepers = new ConcurrentLinkedDeque<>();
    private final AtomicInteger unstarted;
    private volatile boolean closed;

    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<@Nullable Group> running = new ThreadLocal<>();

    /** The caller is one of the threads. The others start when they are first needed. */
    TaskPool(int threads) {
        unstarted = new AtomicInteger(threads - 1);
    }

    /** Runs at least one task, and returns when none is running. After a failure, which it throws, no more begin. */
    void run(int count, Workers.Task task) {
        Group group = new Group(count, task);
        open.add(group);
        wake(group);
        group.drain(0, 0);
        open.remove(group);
        help(group);
        if (group.failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
        if (group.failure.get() instanceof Error error) {
            throw error;
        }
    }

    private void wake(Group group) {
        int wanted = group.count - 1;
        for (Sleeper sleeper : List.copyOf(sleepers)) {
            if (wanted > 0 && group.isWithin(sleeper.awaited()) && sleepers.remove(sleeper)) {
                LockSupport.unpark(sleeper.thread());
                wanted--;
            }
        }
        for (; wanted > 0 && unstarted.get() > 0 && unstarted.getAndDecrement() > 0; wanted--) {
            Thread thread = new Thread(() -> help(null), "ldnet-worker");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Takes tasks until a group has ended, or without one until the pool is closed. */
    private void help(@Nullable Group awaited) {
        long worked = System.nanoTime();
        while (!isOver(awaited)) {
            Group group = withTasks(awaited);
            if (group != null) {
                int first = group.next.getAndIncrement();
                if (first < group.count) {
                    group.drain(first, group.workers.getAndIncrement());
                }
                worked = System.nanoTime();
            } else if (System.nanoTime() - worked < SPIN_NANOSECONDS) {
                Thread.onSpinWait();
            } else {
                sleep(awaited);
            }
        }
    }

    private void sleep(@Nullable Group awaited) {
        Sleeper sleeper = new Sleeper(Thread.currentThread(), awaited);
        sleepers.addFirst(sleeper);
        if (!isOver(awaited) && withTasks(awaited) == null) {
            LockSupport.park(this);
        }
        sleepers.remove(sleeper);
    }

    private boolean isOver(@Nullable Group awaited) {
        return awaited == null ? closed : awaited.finished.get() == awaited.count;
    }

    private @Nullable Group withTasks(@Nullable Group awaited) {
        for (Group group : open) {
            if (group.next.get() < group.count && group.isWithin(awaited)) {
                return group;
            }
        }
        return null;
    }

    /** Lets the threads end. Callers finish what remains alone. */
    void close() {
        closed = true;
        sleepers.forEach(sleeper -> LockSupport.unpark(sleeper.thread()));
    }
}
