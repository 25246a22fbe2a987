// A PD controller, tuned for frozen fuel, turns a satellite by 5° while its engine burns.
// Usage: node slew.mjs [PAGE]. It writes slew.html, which shows what the slosh does to the turn.
import { writeFileSync } from 'node:fs';
import { createSimulation } from 'ullage';
import { reportPage } from './slew-page.mjs';
import { pendulumModel } from './slew-pendulum.mjs';

// The engine pushes along +z. A half-full sphere of hydrazine sits aft of the dry centre of mass.
const CRAFT = { mass: 500, inertia: 250, thrust: 490, radius: 0.5, tankAt: -0.7, density: 1008 };
const SLEW = { angle: (5 * Math.PI) / 180, start: 1, duration: 4 };
const LOOP = { rate: 10, bandwidth: 0.8, dampingRatio: 0.7 }; // Hz, rad/s
const END = 30;

function satellite(frozen) {
  const { mass, inertia, thrust, radius, tankAt, density } = CRAFT;
  return createSimulation({
    body: { mass, inertia: [inertia, inertia, inertia] },
    tanks: [
      {
        name: 'fuel',
        shape: { type: 'sphere', radius, center: [0, 0, tankAt] },
        cells: 20,
        liquid: { density, kinematicViscosity: '1 cSt' },
        fill: { fraction: 0.5 },
      },
    ],
    frozen,
    loads: [{ force: [0, 0, thrust] }],
    time: { end: END },
  });
}

/** In pitch, about the common centre of mass. A hemisphere's centre is 3R/8 from its flat side. */
function frozenInertia({ mass, inertia, radius, tankAt, density }) {
  const fuel = (2 / 3) * Math.PI * radius ** 3 * density;
  const arm = tankAt - (3 / 8) * radius;
  return inertia + (83 / 320) * fuel * radius ** 2 + ((mass * fuel) / (mass + fuel)) * arm ** 2;
}

/** The commanded turn, whose acceleration is one cycle of a sine. */
function command(time) {
  const { angle, start, duration } = SLEW;
  const share = Math.min(Math.max((time - start) / duration, 0), 1);
  const phase = 2 * Math.PI * share;
  return {
    angle: angle * (share - Math.sin(phase) / (2 * Math.PI)),
    rate: (angle / duration) * (1 - Math.cos(phase)),
    acceleration: ((2 * Math.PI * angle) / duration ** 2) * Math.sin(phase),
  };
}

/** The loop itself: read the state, set a torque, and hold it until the next tick. */
function fly(sim) {
  const { rate, bandwidth, dampingRatio } = LOOP;
  const rows = [];
  for (let tick = 0; tick < END * rate; tick++) {
    const { t, qw, qy, wy, 'fuel.cx': shift } = sim.sample();
    const wanted = command(t);
    const error = 2 * Math.atan2(qy, qw) - wanted.angle;
    const feedback = bandwidth ** 2 * error + 2 * dampingRatio * bandwidth * (wy - wanted.rate);
    const torque = frozenInertia(CRAFT) * (command(t + 0.5 / rate).acceleration - feedback);
    rows.push({ t, error, torque, shift });
    sim.setLoad({ torque: [0, torque, 0] });
    sim.advanceTo((tick + 1) / rate);
  }
  sim.dispose();
  return rows;
}

const flights = {
  frozen: fly(await satellite(true)),
  liquid: fly(await satellite(false)),
  pendulum: fly(pendulumModel(CRAFT)),
};
const { html, figures } = reportPage(flights, SLEW, LOOP);
const page = process.argv[2] ?? 'slew.html';
writeFileSync(page, html);
console.table(figures);
console.log(`Wrote ${page}`);
