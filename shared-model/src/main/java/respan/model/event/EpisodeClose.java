package respan.model.event;

/** An operator's word that a live region's episode is over. Estimated damage ends with it; reported damage does not. */
public record EpisodeClose() implements EventBody {}
