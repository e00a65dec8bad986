package org.ldnet.cases;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/**
 * A table of numbers that is computed while it is read, a few blocks ahead of the reader.
 *
 * @param source gives a block, {@code [column][row]}, with at least one row; it is called from several threads
 * @param progress gets the share of the blocks that the reader has reached
 */
record BlockTable(Schema schema, int blocks, int threads, IntFunction<double[][]> source, DoubleConsumer progress)
        implements Table {

    @Override
    public Cursor open() {
        return new BlockCursor();
    }

    private final class BlockCursor implements Cursor {
        private final ExecutorService pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "ldnet-generate");
            thread.setDaemon(true);
            return thread;
        });
        private final Queue<Future<double[][]>> ahead = new ArrayDeque<>();
        private int requested;
        private double[][] block = {{}};
        private int row;
        private long rowsRead;

        @Override
        public boolean next() {
            if (++row >= block[0].length) {
                while (requested < blocks && ahead.size() < 2 * threads) {
                    int index = requested++;
                    ahead.add(pool.submit(() -> source.apply(index)));
                }
                if (ahead.isEmpty()) {
                    return false;
                }
                block = await(ahead.remove());
                row = 0;
                progress.accept((double) (requested - ahead.size()) / blocks);
            }
            rowsRead++;
            return true;
        }

        @Override
        public double number(int column) {
            return block[column][row];
        }

        @Override
        public String text(int column) {
            return Text.number(number(column));
        }

        @Override
        public String rowLabel() {
            return "row " + rowsRead;
        }

        @Override
        public void close() {
            pool.shutdownNow();
        }

        private double[][] await(Future<double[][]> future) {
            try {
                return future.get();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("Generation was cancelled.");
            } catch (ExecutionException e) {
                if (e.getCause() instanceof RuntimeException cause) {
                    throw cause;
                }
                if (e.getCause() instanceof Error cause) {
                    throw cause;
                }
                throw new IllegalStateException(e);
            }
        }
    }
}
