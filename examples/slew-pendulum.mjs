// For slew.mjs: the same satellite with a pendulum for its fuel, linear and in one plane.
//
// Pressure on a sphere acts through its centre. So the pendulum hangs from there, and the rest of
// the fuel is a point mass there, with no inertia of its own.

/** The first mode of a half-full sphere, by potential theory: ω²R/g, and its share of the mass. */
const MODE = { eigenvalue: 1.5602, massShare: 0.5797 };
const STEP = 1e-3;

/** Has as much of a Simulation as the controller uses. */
export function pendulumModel({ mass, inertia, thrust, radius, tankAt, density }) {
  const fuel = (2 / 3) * Math.PI * radius ** 3 * density;
  const [bob, length] = [MODE.massShare * fuel, radius / MODE.eigenvalue];
  const rigidMass = mass + fuel - bob;
  const hinge = (tankAt * mass) / rigidMass; // from the rigid part's centre of mass
  const rigidInertia = inertia + (fuel - bob) * tankAt * hinge;
  const gravity = thrust / (mass + fuel);
  const tension = bob * gravity;

  // Both angles are from inertial z: the body's pitch, and the pendulum's swing.
  let [time, torque, pitch, pitchRate, swing, swingRate] = [0, 0, 0, 0, 0, 0];
  function leapfrog(dt) {
    pitch += (pitchRate * dt) / 2;
    swing += (swingRate * dt) / 2;
    const sideways = (thrust * pitch - tension * swing) / rigidMass;
    const turning = (torque + hinge * tension * (pitch - swing)) / rigidInertia;
    pitchRate += turning * dt;
    swingRate += ((sideways + hinge * turning - gravity * swing) / length) * dt;
    pitch += (pitchRate * dt) / 2;
    swing += (swingRate * dt) / 2;
  }

  return {
    sample: () => ({
      t: time,
      qw: Math.cos(pitch / 2),
      qy: Math.sin(pitch / 2),
      wy: pitchRate,
      'fuel.cx': MODE.massShare * length * (pitch - swing),
    }),
    setLoad: (load) => (torque = load.torque[1]),
    advanceTo(end) {
      const steps = Math.ceil((end - time) / STEP);
      for (let step = 0; step < steps; step++) leapfrog((end - time) / steps);
      time = end;
    },
    dispose() {},
  };
}
