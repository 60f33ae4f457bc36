/**
 * Long-term risk from hazard sources and hazard curves.
 *
 * <p>{@link EventStream} draws a stochastic catalogue. {@link RiskStudy} samples loss exceedance curves, and
 * {@link ExactInference} computes them for a small network. {@link RetrofitStudy} chooses bridges to strengthen, and
 * {@link HazardIntegral} gives each bridge's own risk. {@link ShardedStudy} spreads a study over threads or machines.
 * They share package-private source models and samplers, which is why they share a package.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.risk;
