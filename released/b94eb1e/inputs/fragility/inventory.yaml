# What the rows of inventory.csv have in common.
id: district
inventory: inventory.csv
assumptions:
  - The bridges and their sites are invented

width: 10
pier: {shape: circular, capWeight: 500, concrete: 30, steel: 430, barDiameter: 26, tieDiameter: 12, tieSpacing: 0.2}
bearings: {type: friction, seat: 0.4}
motions: {spectrum: ec8, type: 1, ground: C, ag: 0.3}
