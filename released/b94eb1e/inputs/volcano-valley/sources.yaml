# Invented, like the valley.
earthquakes:
  - id: rift
    corners:
      - {lat: -40.30, lon: -150.20}
      - {lat: -40.25, lon: -149.30}
      - {lat: -39.80, lon: -149.35}
      - {lat: -39.85, lon: -150.15}
    ratePerYear: 0.08
    minMagnitude: 5.0
    maxMagnitude: 7.2
    bValue: 1.0
    depthKm: 8
    rake: -90
    model: boore-atkinson-2008
    aftershocks: true
floods:
  - id: river
    levels:
      - returnPeriodYears: 10
        sites:
          - {bridge: VV31, discharge: 290}
          - {bridge: VV32, discharge: 255}
          - {bridge: VV33, discharge: 220}
          - {bridge: VV34, discharge: 185}
          - {bridge: VV35, discharge: 150}
          - {bridge: VV36, discharge: 100}
      - returnPeriodYears: 100
        sites:
          - {bridge: VV31, discharge: 585}
          - {bridge: VV32, discharge: 515}
          - {bridge: VV33, discharge: 445}
          - {bridge: VV34, discharge: 375}
          - {bridge: VV35, discharge: 305}
          - {bridge: VV36, discharge: 200}
lahars:
  - id: volcano
    bridges: [VV25, VV26, VV27, VV28, VV29, VV49, VV50]
    levels:
      - {returnPeriodYears: 30, depth: 1.2, sigma: 0.3}
      - {returnPeriodYears: 150, depth: 2.4, sigma: 0.3}
