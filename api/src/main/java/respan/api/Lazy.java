package respan.api;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A costly value, made when it is first asked for. Each has its own lock, so that no question waits for another's value. */
final class Lazy<T> {
    private @Nullable T value;

    /** If the maker fails or is interrupted, the next caller tries again. */
    synchronized T get(Supplier<T> maker) {
        if (value == null) {
            value = maker.get();
        }
        return value;
    }
}
