package respan.restoration.metrics;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import respan.restoration.ledger.LedgerStreams;
import respan.restoration.ledger.RegionStates;
import respan.restoration.ledger.StartupRegions;

/** The restoration service's probes. */
@Singleton
class RestorationHealth {
    @Produces
    @Readiness
    HealthCheck ready(LedgerStreams streams, RegionStates states, StartupRegions startupRegions) {
        return () -> HealthCheckResponse.named("restoration")
                .status(streams.isRunning() && states.isCaughtUp() && startupRegions.areLoaded())
                .withData("ledgerRunning", streams.isRunning())
                .withData("stateRead", states.isCaughtUp())
                .withData("regionsLoaded", startupRegions.areLoaded())
                .build();
    }

    @Produces
    @Liveness
    HealthCheck alive(LedgerStreams streams) {
        return () ->
                HealthCheckResponse.named("ledger").status(!streams.hasFailed()).build();
    }
}
