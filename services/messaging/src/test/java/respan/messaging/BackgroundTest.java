package respan.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class BackgroundTest {
    @Test
    void anErrorIsLoggedAndTheLoopResumes() throws InterruptedException {
        List<Throwable> logged = new CopyOnWriteArrayList<>();
        java.util.logging.Logger log = java.util.logging.Logger.getLogger(Background.class.getName());
        log.setFilter(record -> !logged.add(record.getThrown()));
        Error error = new StackOverflowError();
        CountDownLatch steps = new CountDownLatch(2);

        Background loop = new Background("test", Duration.ofMillis(1), () -> {
            steps.countDown();
            if (steps.getCount() == 1) {
                throw error;
            }
        });

        assertThat(steps.await(1, TimeUnit.MINUTES)).isTrue();
        loop.stop();
        assertThat(logged).containsExactly(error);
    }

    @Test
    void oneItemsFailureLeavesTheOthersTheirStep() {
        List<Integer> done = new ArrayList<>();

        assertThatThrownBy(() -> Background.forEach(List.of(1, 0, 2), item -> done.add(2 / item)))
                .isInstanceOf(ArithmeticException.class);
        assertThat(done).containsExactly(2, 1);
    }
}
