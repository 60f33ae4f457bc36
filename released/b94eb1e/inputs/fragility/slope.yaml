# A river bank with an abutment on piles at its crest, and a pier in the channel.
id: river-bank
assumptions:
  - The bank and its soils are invented; Gehl & D'Ayala print none of theirs
height: 6
run: 12
layers:
  - {thickness: 6, weight: 19, cohesion: 10, cohesionSd: 3, friction: 30, frictionSd: 3, poreRatio: 0}
  - {thickness: 10, weight: 19, cohesion: 25, cohesionSd: 7.5, friction: 24, frictionSd: 3.5, poreRatio: 0.25}
foundations:
  - {position: 12, depth: 8}
  - {position: -12, depth: 8}
