package respan.study;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import respan.api.Respan;
import respan.engine.risk.ShardedStudy;
import respan.messaging.BlobStore;
import respan.messaging.RegionCatalog;
import respan.messaging.StoredJson;

/** The studies in recent use, ready to compute. Preparing one reads its region and builds the network. */
@Singleton
class PreparedStudies {
    /** A bound on their number would keep an old, much used study in place of a new one. */
    private static final Duration KEPT = Duration.ofMinutes(2);

    private final RegionCatalog regions;
    private final BlobStore blobs;

    private final Cache<String, ShardedStudy<?, ?, ?>> prepared =
            Caffeine.newBuilder().expireAfterAccess(KEPT).softValues().build();

    PreparedStudies(RegionCatalog regions, BlobStore blobs) {
        this.regions = regions;
        this.blobs = blobs;
    }

    ShardedStudy<?, ?, ?> of(Submission submission) {
        return prepared.get(
                submission.id(),
                id -> Respan.reopen(regions.content(submission.regionHash()))
                        .sharded(StoredJson.read(
                                        blobs.get(submission.requestHash()), Submission.Stored.class, "study " + id)
                                .request()));
    }
}
