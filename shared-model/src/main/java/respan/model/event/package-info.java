/**
 * What happens to a region: hazards, inspections and changes of crews, each with a header that names its version.
 *
 * <p>This package, {@code damage} and {@code region} depend on each other. The cycle lies in released signatures, so it
 * stays. Only two types here take part, and no other may: {@link Inspection} uses {@code Condition},
 * {@code DamageState} and {@code FunctionalLoss} from {@code damage}, and {@link CrewChange} uses {@code Policy} and
 * {@code Settings} from {@code region}. Without those, imports run one way: from {@code region} to {@code damage} to
 * {@code event}.
 */
package respan.model.event;
