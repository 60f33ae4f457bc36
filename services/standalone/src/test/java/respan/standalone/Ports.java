package respan.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicInteger;

/** Free ports below those that outgoing connections get, so that one is still free when its process starts again. */
public final class Ports {
    private static final AtomicInteger NEXT =
            new AtomicInteger(12_000 + 200 * (int) (ProcessHandle.current().pid() % 40));

    private Ports() {}

    public static int next() {
        while (true) {
            try (ServerSocket socket = new ServerSocket(NEXT.getAndIncrement(), 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                assertThat(NEXT.get()).isLessThan(32_768);
            }
        }
    }
}
