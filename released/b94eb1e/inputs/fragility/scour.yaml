# The uncertain factors are those of Gehl & D'Ayala's Table 2.
id: river-pier
assumptions:
  - The paper prints neither width; these are the ones that the hec-18 model assumes
pierWidth: 1
channelWidth: 30
