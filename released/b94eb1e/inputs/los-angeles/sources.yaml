# The workload of docs/performance.md: one even area around the Los Angeles network, with 2,000 earthquakes in 10,000
# years. It is invented, has no faults, and says nothing of the city's hazard.
earthquakes:
  - id: basin
    corners:
      - {lat: 33.6, lon: -118.8}
      - {lat: 33.6, lon: -117.4}
      - {lat: 34.6, lon: -117.4}
      - {lat: 34.6, lon: -118.8}
    ratePerYear: 0.2
    minMagnitude: 5.0
    maxMagnitude: 7.5
    bValue: 1.0
    rake: 90
    model: boore-atkinson-2008
