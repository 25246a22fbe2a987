# A tapered tank from CAD, on a stage under thrust. See docs/modes.md.
name: Tapered tank
body: { mass: 400 kg, inertia: [150, 150, 80] }
tanks:
  - name: fuel
    shape: { type: stl, file: tapered.stl, unit: mm }
    cells: 32
    liquid: hydrazine
    fill: { fraction: 0.5 }
loads:
  - { force: [0, 0, 2 kN] }
time: { end: 10 }
