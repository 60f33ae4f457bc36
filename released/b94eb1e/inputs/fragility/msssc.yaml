# The three-span simply supported concrete bridge of Gehl & D'Ayala. The shipped gehl-msssc curves come from this file.
id: msssc
components: true
assumptions:
  - The papers give the layout, the deck's width and the foundations' depth. Every other value is assumed, as typical of such bridges in the central United States, and none was adjusted to the papers' results

spans: 3
spanLength: [12.2, 24.4, 12.2]
width: 15
deckWeight: [93, 127, 93]
continuous: false
joint: 0.03
damping: 0.05
pier:
  shape: circular
  columns: 3
  diameter: 0.914
  height: 4.6
  capWeight: 480
  cover: 0.04
  concrete: 30
  steel: 460
  bars: 12
  barDiameter: 29
  tieDiameter: 13
  tieSpacing: 0.305
bearings:
  # Eight elastomeric pads to a line, each with two steel dowels.
  type: friction
  stiffness: 27000
  friction: 0.4
  dowels: {gap: 0.003, slot: 0.025, strength: 930, travel: 0.005}
  limits: [0.03, 0.1, 0.15]
  seat: 0.255
shearKeys: {gap: 0.02, strength: 800, travel: 0.03}
abutment:
  # Ten piles, and a backwall 2.4 m high.
  weight: 900
  pileStiffness: 70000
  pileStrength: 1200
  pileLimits: [0.008, 0.025, 0.2]
  backfillStiffness: 240000
  backfillStrength: 8600
  backfillLimit: 0.2
# A group of eight piles in medium sand under each column.
foundation: {depth: 8, width: 2.2, bendingStiffness: 20000000, soilModulus: 77000, soilWeight: 10, friction: 35, limit: 0.1}
scour: [2.3, 4.35]
capacityBeta: {rotation: 0.35, shear: 0.25, movement: 0.25}

# 288 motions on grounds A to D, as in the papers.
motions:
  spectrum: ec8
  type: [1, 2]
  ground: [A, B, C, D]
  pga: [0.05, 0.1, 0.2, 0.3, 0.45, 0.65, 0.95, 1.4, 2.0]
  pairs: 32
