# Bridge 1: a bent of three round columns, from Kibboua et al.
id: algiers-circular
assumptions:
  - The paper gives the section's size, the height and the deck's size. The reinforcement, strengths and weights are assumed, by one rule for all four piers (1 % of bars, 12 mm ties every 0.15 m, and 12 kN/m2 on a mean span)
deckLoad: 3500
direction: transverse
pier:
  shape: circular
  columns: 3
  diameter: 1.2
  height: 8
  # Assumed.
  concrete: 27
  steel: 400
  bars: 14
  barDiameter: 32
  tieDiameter: 12
  tieSpacing: 0.15
motions: {type: 1, ground: [A, B, C, D]}
