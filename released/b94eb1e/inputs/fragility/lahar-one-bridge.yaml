# One invented bridge. What is known of it is given; the lahar keeps the paper's distributions.
id: river-crossing
piers: true
deepest: 8
spans: 3
bridgeLength: 45
bridgeWidth: 8
clearance: 5
pierWidthShare: 0.15
slabThickness: 0.22
girderDepth: 1.1
slopeDegrees: {uniform: [0.8, 1.2]}
