package respan.standalone;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import respan.standalone.serve.EmbeddedBroker;

/** Each service as its own application, against a broker outside them. */
class SeparateServicesIT extends ServiceStory {
    private EmbeddedBroker broker;
    private final List<ServiceProcess> services = new ArrayList<>();

    @BeforeAll
    void start(@TempDir Path data) throws Exception {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        broker = new EmbeddedBroker(data, Ports.next());
        for (String module : List.of("hazard", "damage", "restoration")) {
            services.add(ServiceProcess.alone(module, broker.address()));
        }
        services.forEach(ServiceProcess::ready);
        hazard = new Api(services.get(0).url);
        restoration = new Api(services.get(2).url);
        kafka = new OutsideClient(broker.address());
    }

    @AfterAll
    void stop() throws InterruptedException {
        for (ServiceProcess service : services) {
            service.close();
        }
        broker.close();
    }
}
