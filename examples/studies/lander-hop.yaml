# How hard does the fuel rock the lander, over the loads that it may fly with?
#
#     ullage sweep examples/studies/lander-hop.yaml --out results/lander-study
case: ../lander-hop.yaml
vary:
  tanks.0.cells: { values: [12] } # one value changes every run; this grid is for a first look
  tanks.0.fill.volume: { values: [60 L, 100 L, 140 L] }
  body.mass: { normal: { mean: 150 kg, sd: 5 kg } }
  body.centerOfMass.2: { uniform: { min: 5 cm, max: 15 cm } }
  loads.1.force.0: { normal: { mean: 40 N, sd: 4 N } } # the side thruster
samples: 30 # at each of the three fills
seed: 1
collect:
  - { name: peakRate, column: wy, take: peak }
  - { name: finalRate, column: wy, take: final }
  - { name: sideForce, column: fuel.fx, take: peak }
