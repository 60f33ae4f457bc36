# The published lahar curves against the bridges that lahars reached (Dagá et al., Tables 2 and 3). The tables give
# shares only; these counts are the ones that their Z values imply.
observed:
  - {model: daga-no-piers, im: 2.5, trials: 2, failures: 1}
  - {model: daga-piers, im: 1.5, trials: 1, failures: 0}
