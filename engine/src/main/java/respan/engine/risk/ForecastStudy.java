package respan.engine.risk;

import respan.engine.network.Network;
import respan.engine.restoration.Episode;
import respan.engine.restoration.ForecastShards;
import respan.engine.restoration.Ledger;
import respan.model.region.Region;
import respan.model.result.Forecast;
import respan.model.risk.StudyRequest;

/** The recovery forecast cut into shards, so that several machines can share its samples. */
final class ForecastStudy implements ShardedStudy<String, ForecastShards.Part, Forecast> {
    private static final int LEAST_SHARDS = 24;

    private final ForecastShards forecast;
    private final Shards shards;

    ForecastStudy(Region region, Network network, StudyRequest request) {
        forecast =
                new ForecastShards(Episode.newest(region, network, request.settings(), new Ledger(request.events())));
        shards = Shards.of(request.settings().samples(), LEAST_SHARDS, region, network);
    }

    @Override
    public Forecast run(Rounds<String, ForecastShards.Part> rounds) {
        return forecast.merge(inOrder -> rounds.ask("samples", shards.count(), inOrder));
    }

    @Override
    public ForecastShards.Part compute(String question, int shard, Runnable checkpoint) {
        return forecast.compute(shards.first(shard), shards.first(shard + 1), checkpoint);
    }

    @Override
    public Class<String> questionType() {
        return String.class;
    }

    @Override
    public Class<ForecastShards.Part> partType() {
        return ForecastShards.Part.class;
    }
}
