/**
 * Seismic stability of slopes at abutments: Bishop's simplified method, and the search for the least reliable slip
 * circle.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.fragility.slope;
