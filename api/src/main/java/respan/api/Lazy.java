package respan.api;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A costly value, made when it is first asked for. Each has its own lock, so that no question waits for another's value. */
final class Lazy<T> {
    private final Lock lock = new ReentrantLock();
    private @Nullable T value;

    /** If the maker fails or is interrupted, the next caller tries again. */
    T get(Supplier<T> maker) {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        try {
            if (value == null) {
                value = maker.get();
            }
            return value;
        } finally {
            lock.unlock();
        }
    }
}
