/**
 * From an event to the intensity at each bridge ({@link Footprint}): ground-motion models, ShakeMap and depth grids,
 * site readings, and spatially correlated residuals ({@link CorrelatedField}).
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.hazard;
