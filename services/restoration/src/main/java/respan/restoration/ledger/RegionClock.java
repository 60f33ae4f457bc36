package respan.restoration.ledger;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import respan.formats.json.Json;
import respan.messaging.Topics;
import respan.model.Days;
import respan.model.region.ClockSettings;
import respan.model.result.Forecast;

/**
 * A region's clock, stored as a reading and a rate so that every replica shows the same day.
 *
 * @param settings from region.yaml; when they change, the clock starts afresh
 * @param firstEvent the id of the episode's first event
 * @param dayWhenSet the day of the episode at the real time {@code setAt}
 */
public record RegionClock(
        int formatVersion,
        ClockSettings settings,
        @Nullable Instant episodeStart,
        @Nullable String firstEvent,
        Instant setAt,
        double dayWhenSet,
        double daysPerSecond,
        boolean paused) {

    static RegionClock initial(ClockSettings settings, Instant now) {
        return new RegionClock(Topics.FORMAT_VERSION, settings, null, null, now, 0, settings.daysPerSecond(), false);
    }

    @JsonIgnore
    public boolean isLive() {
        return settings.mode() == ClockSettings.Mode.LIVE;
    }

    public double day(Instant now) {
        if (episodeStart == null) {
            return 0;
        }
        if (isLive()) {
            return Days.between(episodeStart, now);
        }
        return dayWhenSet
                + (paused ? 0 : Math.max(0, Duration.between(setAt, now).toMillis()) / 1000.0 * daysPerSecond);
    }

    /** A new episode runs from its day 0. When a late event or a revision only moves day 0, the moment shown stays. */
    RegionClock following(Forecast forecast, Instant now) {
        Instant start = forecast.episodeStart();
        if (start == null || start.equals(episodeStart)) {
            return this;
        }
        boolean sameEpisode = episodeStart != null && forecast.events().contains(firstEvent);
        double day = sameEpisode ? Math.max(0, day(now) + Days.between(start, requireNonNull(episodeStart))) : 0;
        return new RegionClock(
                formatVersion, settings, start, forecast.events().get(0), now, day, daysPerSecond, paused);
    }

    public RegionClock set(Instant now, double day, double newDaysPerSecond, boolean nowPaused) {
        return new RegionClock(
                formatVersion, settings, episodeStart, firstEvent, now, day, newDaysPerSecond, nowPaused);
    }

    public ProducerRecord<String, byte[]> toRecord(String region) {
        return new ProducerRecord<>(Topics.CLOCKS, region, Json.bytes(this));
    }
}
