# A ship rolls, and the water in a U-tube across its beam takes the roll away.
#
# The water swings from side to side in about the ship's own 8 s, a quarter of a cycle behind it, and
# loses its energy at a gate in the duct. Watch wx die away. To see the same ship with the water
# frozen, run again with --set frozen=true.
name: Anti-roll tank
gravity: [0, 0, -9.81]

body:                                 # the origin is on the roll axis, at the ship's centre of gravity
  mass: 782 t                         # 800 t with the tank's water
  inertia: [1.04e7, 8e7, 8e7]         # with the added inertia of the sea
  angularVelocity: [5 deg/s, 0, 0]    # a wave has just struck
  free: [rx]

springs:
  # Buoyancy's moment: 800 t × g × 0.8 m from the origin up to the metacentre. The weight of the
  # ship and its water is simulated, so make no correction for a free surface.
  - { axis: rx, stiffness: 6278 kN m/rad, damping: 320 kN m s/rad }     # 2 % of critical

tanks:
  - name: tube
    shape:                            # two wings 1.5 m wide, joined by a duct 0.5 m high
      type: difference
      of:
        - { type: box, size: [2, 10, 3.5], center: [0, 0, 0.75] }
        - { type: box, size: [3, 7, 4], center: [0, 0, 1.5] }
        - { type: box, size: [3, 0.5, 0.5], center: [0, 0, -0.5] }      # a gate, half shut
    cells: [1, 80, 28]                # a 2-D section
    liquid: { density: 1025, kinematicViscosity: 1.2 cSt }              # sea water
    fill: { depth: 1.75 }

probes:
  - { name: port, type: level, at: [0, 4.25, 0] }

time: { end: 60 }
output: { every: 0.1 }
