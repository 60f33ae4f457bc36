# The Chilean bridges of Dagá et al.: every variable takes its distribution from the paper's Table 1.
id: chile
