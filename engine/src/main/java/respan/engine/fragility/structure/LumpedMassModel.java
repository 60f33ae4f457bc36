package respan.engine.fragility.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import respan.engine.fragility.motion.Motion;
import respan.engine.fragility.structure.Gauge.OfMovements.Movement;

/**
 * A bridge as masses and springs, ready for one analysis. Lengthwise, each piece of deck is rigid and pounds its
 * neighbours. Sideways, its weight is lumped over the supports, and a continuous deck bends between them.
 */
final class LumpedMassModel {
    /** In kN/m: stiff beside any pier or abutment, and no stiffer, since it sets the time step. */
    private static final double CONTACT_STIFFNESS = 1e6;

    /** A fixed bearing deflects this much under a sideways load equal to the weight on it. */
    private static final double FIXED_GIVE_METRES = 0.0005;

    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** One point of the bridge, with a mass for each direction. */
    private record Node(int along, int across) {
        int in(Direction direction) {
            return direction == Direction.LONGITUDINAL ? along : across;
        }
    }

    private final SpringSystem system = new SpringSystem();
    private final List<Gauge> gauges = new ArrayList<>();
    private final List<Movement> keyMovements = new ArrayList<>();
    private final Structure structure;
    private final Structure.Prior prior;
    private final boolean fixed;
    private final int spans;

    /** Each pier has a capacity for each direction. */
    LumpedMassModel(Structure structure, List<List<PierCapacity>> capacities, Structure.Prior prior, boolean fixed) {
        this.structure = structure;
        this.prior = prior;
        this.fixed = fixed;
        spans = structure.deck().spansMetres().size();
        List<Node> supports = new ArrayList<>();
        supports.add(abutment(1, -1));
        for (int pier = 0; pier < capacities.size(); pier++) {
            supports.add(pier(pier, capacities.get(pier)));
        }
        supports.add(abutment(2, 1));
        List<Integer> pieces = structure.deck().continuous() ? continuousDeck(supports) : simpleSpans(supports);

        List<Integer> inLine = new ArrayList<>(pieces);
        inLine.add(0, supports.get(0).along());
        inLine.add(supports.get(spans).along());
        for (int i = 1; i < inLine.size(); i++) {
            system.link(
                    inLine.get(i),
                    inLine.get(i - 1),
                    new Spring.Gap(CONTACT_STIFFNESS, structure.deck().jointMetres(), NEVER, NEVER));
        }
        recordBackfill(1, pieces.get(0), -1);
        recordBackfill(2, pieces.get(pieces.size() - 1), 1);
        if (!keyMovements.isEmpty()) {
            gauges.add(new Gauge.OfMovements(Demand.Part.SHEAR_KEYS, 1, keyMovements));
        }
    }

    SpringSystem system() {
        return system;
    }

    List<Demand> shake(Motion motion, double stepSeconds) {
        Gauge[] recording = gauges.toArray(Gauge[]::new);
        system.shake(motion, structure.damping(), stepSeconds, () -> {
            for (Gauge gauge : recording) {
                gauge.read();
            }
        });
        return gauges.stream()
                .map(Gauge::demand)
                .sorted(Comparator.comparing(Demand::part))
                .toList();
    }

    private Node node(double weightKn) {
        return new Node(system.mass(Direction.LONGITUDINAL, weightKn), system.mass(Direction.TRANSVERSE, weightKn));
    }

    /** {@code outward} is −1 or 1: the direction along the bridge in which the backfill lies. */
    private Node abutment(int number, int outward) {
        Structure.Abutment abutment = structure.abutment();
        Node seat = node(abutment.weightKn());
        for (Direction direction : Direction.values()) {
            system.link(
                    SpringSystem.GROUND,
                    seat.in(direction),
                    new Spring.Bilinear(abutment.pileStiffness(), abutment.pileStrengthKn(), 0));
        }
        system.link(
                new int[] {seat.along()},
                new double[] {outward},
                new Spring.Gap(abutment.backfillStiffness(), 0, abutment.backfillStrengthKn(), NEVER));
        gauges.add(new Gauge.OfMovements(
                Demand.Part.ABUTMENT_PILES,
                number,
                List.of(
                        new Movement(() -> -outward * system.displacement(seat.along()), abutment.pileLimitsMetres()),
                        new Movement(
                                () -> Math.abs(system.displacement(seat.across())), abutment.pileLimitsMetres()))));
        return seat;
    }

    /** Records the deck's push on the backfill. Its three limits are closing the joint, yield and failure. */
    private void recordBackfill(int number, int deck, int outward) {
        Structure.Abutment abutment = structure.abutment();
        double joint = structure.deck().jointMetres();
        double yielding =
                Math.min(abutment.backfillLimitMetres(), abutment.backfillStrengthKn() / abutment.backfillStiffness());
        gauges.add(new Gauge.OfMovements(
                Demand.Part.ABUTMENT_BACKFILL,
                number,
                List.of(new Movement(
                        () -> outward * system.displacement(deck),
                        List.of(joint, joint + yielding, joint + abutment.backfillLimitMetres())))));
    }

    private Node pier(int index, List<PierCapacity> capacities) {
        Pier pier = structure.piers().get(index);
        Foundation foundation = structure.foundation();
        Node top = node(pier.topWeightKn());
        Node foot = foundation == null
                ? new Node(SpringSystem.GROUND, SpringSystem.GROUND)
                : node(pier.columnsWeightKn() / 2);
        List<SpringSystem.Link> springs = new ArrayList<>();
        for (Direction direction : Direction.values()) {
            int base = foot.in(direction);
            if (foundation != null) {
                double arm = pier.shearSpanMetres(direction);
                system.link(
                        SpringSystem.GROUND,
                        base,
                        new Spring.Bilinear(
                                pier.columns() * foundation.stiffness(arm, prior.scourMetres()),
                                pier.columns() * foundation.strength(arm, prior.scourMetres()),
                                0));
            }
            PierCapacity capacity = capacities.get(direction.ordinal());
            springs.add(system.link(
                    base,
                    top.in(direction),
                    new Spring.Bilinear(
                            capacity.yieldForceKn() / (capacity.yieldRotation() * pier.heightMetres()),
                            capacity.yieldForceKn(),
                            capacity.hardening(capacity.yieldRotation()))));
        }
        gauges.add(new Gauge.OfPier(index + 1, pier.heightMetres(), capacities, springs));
        if (foundation != null) {
            gauges.add(new Gauge.OfMovements(
                    Demand.Part.FOUNDATION,
                    index + 1,
                    List.of(new Movement(() -> distance(foot), List.of(foundation.limitMetres())))));
        }
        return top;
    }

    private double distance(Node node) {
        double along = system.displacement(node.along());
        double across = system.displacement(node.across());
        return Math.sqrt(along * along + across * across);
    }

    private List<Integer> simpleSpans(List<Node> supports) {
        List<Integer> pieces = new ArrayList<>();
        for (int span = 0; span < spans; span++) {
            double weight = structure.deck().weightsKn().get(span);
            int piece = system.mass(Direction.LONGITUDINAL, weight);
            pieces.add(piece);
            for (int end = 0; end < 2; end++) {
                Node deck = new Node(piece, system.mass(Direction.TRANSVERSE, weight / 2));
                bearing(2 * span + end + 1, supports, span + end, deck, weight / 2, end == 1);
            }
        }
        return pieces;
    }

    private List<Integer> continuousDeck(List<Node> supports) {
        Structure.Deck deck = structure.deck();
        int piece = system.mass(
                Direction.LONGITUDINAL,
                deck.weightsKn().stream().mapToDouble(weight -> weight).sum());
        int[] across = new int[spans + 1];
        for (int support = 0; support <= spans; support++) {
            across[support] = system.mass(Direction.TRANSVERSE, deck.weightOnSupportKn(support));
            bearing(
                    support + 1,
                    supports,
                    support,
                    new Node(piece, across[support]),
                    deck.weightOnSupportKn(support),
                    isAbutment(support));
        }
        for (int support = 1; support < spans; support++) {
            // A rotational spring for the deck's bending in plan over each pier; its stiffness is exact for two spans.
            double before = deck.spansMetres().get(support - 1);
            double after = deck.spansMetres().get(support);
            system.link(
                    Arrays.copyOfRange(across, support - 1, support + 2),
                    new double[] {1 / before, -1 / before - 1 / after, 1 / after},
                    Spring.elastic(3 * deck.bendingStiffnessKnm2() / (before + after)));
        }
        return List.of(piece);
    }

    private boolean isAbutment(int support) {
        return support == 0 || support == spans;
    }

    private void bearing(int number, List<Node> supports, int support, Node deck, double weightKn, boolean slotted) {
        Structure.Bearings bearings = structure.bearings();
        Node seat = supports.get(support);
        List<Movement> movements = new ArrayList<>();
        for (Direction direction : Direction.values()) {
            boolean along = direction == Direction.LONGITUDINAL;
            SpringSystem.Link pad = system.link(
                    seat.in(direction),
                    deck.in(direction),
                    fixed && !(along && isAbutment(support))
                            ? Spring.elastic(weightKn / FIXED_GIVE_METRES)
                            : new Spring.Bilinear(bearings.stiffness(), bearings.friction() * weightKn, 0));
            double unseating = along ? bearings.seatMetres() : bearings.sideSeatMetres();
            DoubleSupplier slide = () -> Math.abs(pad.deformation());
            movements.add(new Movement(
                    slide,
                    Stream.concat(bearings.limitsMetres().stream(), Stream.of(unseating))
                            .map(limit -> Math.min(limit, unseating))
                            .toList()));

            Structure.Restraint restraint = along ? bearings.dowels() : structure.shearKeys();
            if (restraint == null) {
                continue;
            }
            double gap = along && slotted ? bearings.slotMetres() : restraint.gapMetres();
            if (along || !prior.shearKeysBroken()) {
                system.link(seat.in(direction), deck.in(direction), restraint.spring(gap));
                system.link(deck.in(direction), seat.in(direction), restraint.spring(gap));
            }
            if (!along) {
                keyMovements.add(new Movement(slide, List.of(gap + restraint.travelMetres())));
            }
        }
        gauges.add(new Gauge.OfMovements(Demand.Part.BEARING, number, movements));
    }
}
