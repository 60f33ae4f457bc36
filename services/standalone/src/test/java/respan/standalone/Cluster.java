package respan.standalone;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import respan.messaging.Broker;
import respan.standalone.serve.EmbeddedBroker;

/** Real brokers, each in its own process. Clients reach them through wires that can be cut. */
final class Cluster implements AutoCloseable {
    final List<ServiceProcess> brokers = new ArrayList<>();
    private final List<Wire> wires = new ArrayList<>();

    Cluster(Path data, int size) throws IOException {
        int[] controllers = IntStream.generate(Ports::next).limit(size).toArray();
        String id = org.apache.kafka.common.Uuid.randomUuid().toString();
        String voters = IntStream.range(0, size)
                .mapToObj(node -> node + "@127.0.0.1:" + controllers[node])
                .collect(Collectors.joining(","));
        for (int node = 0; node < size; node++) {
            int port = Ports.next();
            Wire wire = new Wire(port);
            wires.add(wire);
            String peers = "PLAINTEXT://127.0.0.1:" + Ports.next();
            brokers.add(new ServiceProcess(
                    "broker",
                    port,
                    Map.of(),
                    List.of(
                            "-Xmx512m",
                            "-XX:TieredStopAtLevel=1",
                            "-XX:+UseSerialGC",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Cluster.class.getName(),
                            data.resolve("broker-" + node).toString(),
                            "cluster.id=" + id,
                            "node.id=" + node,
                            "controller.quorum.voters=" + voters,
                            "listeners=CLIENT://127.0.0.1:" + port + "," + peers + ",CONTROLLER://127.0.0.1:"
                                    + controllers[node],
                            "advertised.listeners=CLIENT://127.0.0.1:" + wire.port + "," + peers,
                            "listener.security.protocol.map=CLIENT:PLAINTEXT,PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT",
                            "offsets.topic.replication.factor=" + size,
                            "transaction.state.log.replication.factor=" + size,
                            "transaction.state.log.min.isr=" + Math.min(size, 2),
                            "broker.session.timeout.ms=" + (size == 1 ? 2000 : 9000))));
        }
    }

    /** Runs one broker. The arguments are its folder, and then its settings. */
    public static void main(String[] arguments) throws Exception {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        new EmbeddedBroker(
                Path.of(arguments[0]),
                0,
                Arrays.stream(arguments)
                        .skip(1)
                        .map(setting -> setting.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
        Thread.currentThread().join();
    }

    String address() {
        return wires.stream().map(wire -> "127.0.0.1:" + wire.port).collect(Collectors.joining(","));
    }

    void awaitAllBrokers() {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address()))) {
            await().atMost(Api.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> Broker.await(admin.describeCluster().nodes()).size() == brokers.size()
                            && Broker.await(admin.describeTopics(Broker.await(admin.listTopics(
                                                            new org.apache.kafka.clients.admin.ListTopicsOptions()
                                                                    .listInternal(true))
                                                    .names()))
                                            .allTopicNames())
                                    .values()
                                    .stream()
                                    .flatMap(topic -> topic.partitions().stream())
                                    .allMatch(partition -> partition.isr().size()
                                            == partition.replicas().size()));
        }
    }

    void cutOff(boolean cut) {
        wires.forEach(wire -> wire.cut(cut));
    }

    @Override
    public void close() throws IOException, InterruptedException {
        for (ServiceProcess broker : brokers) {
            broker.kill();
        }
        for (Wire wire : wires) {
            wire.close();
        }
    }
}
