# Bridge 4: the central hammerhead pier, from Kibboua et al.
id: algiers-hammerhead
assumptions:
  - The paper gives the section's size, the height and the deck's size. The reinforcement, strengths and weights are assumed, by one rule for all four piers (1 % of bars, 12 mm ties every 0.15 m, and 12 kN/m2 on a mean span)
deckLoad: 5950
direction: transverse
pier:
  shape: rectangular
  columns: 1
  width: 5.0
  thickness: 1.8
  height: 17
  # Assumed.
  concrete: 27
  steel: 400
  bars: 112
  barDiameter: 32
  tieDiameter: 12
  tieSpacing: 0.15
motions: {type: 1, ground: [A, B, C, D]}
