/**
 * Respan's front door. Open a region with {@link respan.api.Respan}, add events, and ask the {@link respan.api.Situation}
 * for the bridges' condition, a forecast, a comparison, a trial, a route, inspections or the plan. The command line and the
 * services ask in the same way, so all three give the same numbers.
 *
 * <pre>{@code
 * Situation night = Respan.open(Path.of("town")).with(Respan.events(Path.of("grid.xml")));
 * double daysLost = night.forecast().resilienceLoss().mean();
 * }</pre>
 *
 * <p>Results are the records of {@code respan.model}. Bad input raises {@link respan.model.InputException}, whose message
 * names the place, the fault and the cure. An interrupt stops a computation with a {@link
 * java.util.concurrent.CancellationException}.
 *
 * <p>Two interfaces extend Respan from outside, each with one class and one {@link java.util.ServiceLoader} registration:
 * {@link respan.engine.restoration.RepairPolicy} and {@link respan.formats.hazard.HazardFormat}.
 */
package respan.api;
