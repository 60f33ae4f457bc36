package respan.messaging;

import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Tells whether this process is computing a live forecast, so that a study in the same process can leave it the cores. */
@Singleton
public class UrgentWork {
    private final AtomicInteger underWay = new AtomicInteger();

    public <T> T run(Supplier<T> work) {
        underWay.incrementAndGet();
        try {
            return work.get();
        } finally {
            underWay.decrementAndGet();
        }
    }

    public boolean isUnderWay() {
        return underWay.get() > 0;
    }
}
