# The Wet Satellite Model, flown in 1992: water in a thin annulus upsets its spin.
#
# The craft spins about x, its axis of least inertia. The water drains energy from that spin, and
# the craft goes over into a flat spin. In flight, wx fell to zero in about 200 s while wy and wz
# grew. The figures are from Gerrits & Veldman, J. Eng. Math. 45 (2003) 21-38, except those marked
# as assumed.
#
# This grid is for a first look: the 20 mm gap is only two cells wide. For the paper's grid, add
#     --set 'tanks.0.cells=[60, 60, 60]'
name: Wet Satellite Model

body:
  mass: 18.8 kg
  inertia: [0.25, 0.38, 0.37]
  angularVelocity: [1.2, 0.021, 0]    # the 1° of nutation is assumed

tanks:
  - name: ring                        # assumed to be centred on the dry centre of mass
    shape: { type: annulus, axis: x, innerRadius: 125 mm, outerRadius: 145 mm, length: 323 mm }
    cells: [30, 30, 30]
    liquid:                           # water, assumed to be at 20 °C
      density: 998.2
      kinematicViscosity: 1.003e-6
      surfaceTension: 0.072
      contactAngle: 60 deg            # assumed: an untreated plastic or metal wall
      # contactHysteresis: 10 deg     # a real wall has some, and it trebles the rate of decay
    fill:
      fraction: 0.5
      down: [-1, 0, 0]                # the half x < 0
      still: true                     # a flywheel gave the spin suddenly

time: { end: 370 }
output: { every: 0.25 }
