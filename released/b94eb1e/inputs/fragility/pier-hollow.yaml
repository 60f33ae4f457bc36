# Bridge 2: the taller hollow pier, from Kibboua et al.
id: algiers-hollow
assumptions:
  - The paper gives the section's size, the height and the deck's size. The reinforcement, strengths and weights are assumed, by one rule for all four piers (1 % of bars, 12 mm ties every 0.15 m, and 12 kN/m2 on a mean span)
deckLoad: 7280
direction: transverse
pier:
  shape: hollow
  columns: 1
  width: 6.0
  thickness: 3.5
  wall: 0.6
  height: 15
  # Assumed.
  concrete: 27
  steel: 400
  bars: 124
  barDiameter: 32
  tieDiameter: 12
  tieSpacing: 0.15
motions: {type: 1, ground: [A, B, C, D]}
