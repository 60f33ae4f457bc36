package respan.standalone.cli;

import picocli.CommandLine.Option;
import respan.standalone.client.ServiceClient;

/** The flag of the commands that talk to a running service. */
final class ServiceOption {
    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The service. If it needs a token, set RESPAN_TOKEN. Default: ${DEFAULT-VALUE}.")
    String url = "http://127.0.0.1:8080";

    ServiceClient client() {
        return new ServiceClient(url);
    }
}
