# Gehl & D'Ayala (2018), Tables 3 and 4. The paper draws its area only on a map with no scale, so the corners are
# invented: a square of 60 km around the town.
earthquakes:
  - id: area
    corners:
      - {lat: 54.436, lon: 20.048}
      - {lat: 54.436, lon: 20.982}
      - {lat: 54.976, lon: 20.982}
      - {lat: 54.976, lon: 20.048}
    ratePerYear: 0.01
    minMagnitude: 4.0
    maxMagnitude: 7.5
    beta: 1.95 # printed as the "b value"; as beta it is a b-value of 0.85
    rake: 0
floods:
  - id: river
    bridges: [B6, B7]
    levels:
      - {returnPeriodYears: 5, discharge: 307.8}
      - {returnPeriodYears: 25, discharge: 784.1}
      - {returnPeriodYears: 100, discharge: 1548.9}
