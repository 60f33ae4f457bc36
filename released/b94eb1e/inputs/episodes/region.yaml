# Königsberg with a facility, so that access can be asked for.
id: episodes
bridges: ../koenigsberg/bridges.csv
roads: {file: ../koenigsberg/roads.csv, nodes: ../koenigsberg/nodes.csv}
trips: ../koenigsberg/trips.csv
facilities: [A]
clock: {mode: simulated, daysPerSecond: 1}
