#!/bin/sh
# Starts an empty broker on loopback for dev mode, from the jars that Respan ships. The broker of "respan serve" will
# not do: its own services would take their share of the partitions.
# Usage: infra/kafka/local.sh [PORT]. It uses the next port too.
set -eu
cd "$(dirname "$0")/../.."

port=${1:-9092}
controller=127.0.0.1:$((port + 1))
home=target/kafka-$port

# This builds the jars. They are copied, since the next build replaces them.
./respan --version >/dev/null
rm -rf "$home"
mkdir -p "$home"
cp services/standalone/target/quarkus-app/lib/*/*.jar "$home"
# With this jar, every log line would be held back until a Quarkus started.
rm "$home"/io.quarkus.quarkus-bootstrap-runner-*.jar

# Of two values for a key, the later counts.
cat infra/kafka/server.properties - >"$home/server.properties" <<END
log.dirs=$home/log
listeners=PLAINTEXT://127.0.0.1:$port,CONTROLLER://$controller
advertised.listeners=PLAINTEXT://127.0.0.1:$port
controller.quorum.voters=1@$controller
END

set -- "${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "$home/*" -Djava.util.logging.manager=org.jboss.logmanager.LogManager
"$@" kafka.tools.StorageTool format --cluster-id cmVzcGFuLW9uZS1ub2RlIQ --config "$home/server.properties" >/dev/null
echo "Starting Kafka on port $port. Ctrl-C stops it."
exec "$@" kafka.Kafka "$home/server.properties"
