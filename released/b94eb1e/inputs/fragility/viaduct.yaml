# An invented viaduct of the kind that Ceresa et al. study: simple spans on old rubber bearings.
id: viaduct
assumptions:
  - The bridge and its site are invented

spans: 5
spanLength: 30
width: 10
deckWeight: 130
continuous: false
pier:
  shape: circular
  diameter: 2.2
  height: [8, 13, 14, 9]
  capWeight: 600
  concrete: 30
  steel: 430
  bars: 48
  barDiameter: 26
  tieDiameter: 12
  tieSpacing: 0.2
bearings: {type: rubber, seat: 0.5}

# At 30, 50, 72, 101, 140, 201, 475, 975 and 2475 years.
motions:
  spectrum: ntc
  ground: B
  topography: T1
  ag: [0.08, 0.10, 0.12, 0.14, 0.16, 0.19, 0.26, 0.33, 0.45]
  f0: 2.4
  tcStar: [0.27, 0.28, 0.29, 0.30, 0.31, 0.32, 0.35, 0.36, 0.38]
