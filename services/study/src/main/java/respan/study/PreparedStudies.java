package respan.study;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import respan.api.Respan;
import respan.engine.risk.ShardedStudy;
import respan.messaging.BlobStore;
import respan.messaging.RegionCatalog;
import respan.messaging.StoredJson;

/** The last few studies, ready to compute. Preparing one reads its region and builds the network. */
@Singleton
class PreparedStudies {
    private static final int KEPT = 2;

    private final RegionCatalog regions;
    private final BlobStore blobs;

    private final Cache<String, ShardedStudy<?, ?, ?>> prepared =
            Caffeine.newBuilder().maximumSize(KEPT).build();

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
