# Bridge 3: the wall pier, from Kibboua et al.
id: algiers-wall
assumptions:
  - The paper gives the section's size, the height and the deck's size. The reinforcement, strengths and weights are assumed, by one rule for all four piers (1 % of bars, 12 mm ties every 0.15 m, and 12 kN/m2 on a mean span)
deckLoad: 3870
direction: transverse
pier:
  shape: wall
  columns: 1
  width: 8.61
  thickness: 0.8
  height: 6.81
  # Assumed.
  concrete: 27
  steel: 400
  bars: 86
  barDiameter: 32
  tieDiameter: 12
  tieSpacing: 0.15
motions: {type: 1, ground: [A, B, C, D]}
