/** Random numbers that a seed repeats on every machine. */
import type { Vec3 } from '../../math/vector.js';

/** 2³² over the golden ratio. */
const WEYL_STEP = 0x9e3779b9;

/** The finaliser of Appleby's MurmurHash3. */
function scrambled(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

export class Draws {
  constructor(private state: number) {}

  /** A stream for each name, unrelated to that of any other, however alike the names. */
  static named(name: string): Draws {
    let state = 0;
    for (let at = 0; at < name.length; at++) state = scrambled(state + name.charCodeAt(at));
    return new Draws(state);
  }

  /** A scrambled Weyl sequence. */
  uniform(least = 0, most = 1): number {
    this.state = (this.state + WEYL_STEP) | 0;
    return least + ((most - least) * scrambled(this.state)) / 2 ** 32;
  }

  /** By Box and Muller's transform. */
  normal(mean: number, deviation: number): number {
    const radius = Math.sqrt(-2 * Math.log(1 - this.uniform()));
    return mean + deviation * radius * Math.cos(this.uniform(0, 2 * Math.PI));
  }

  /** Every decade is equally likely. */
  logUniform(least: number, most: number): number {
    return least * (most / least) ** this.uniform();
  }

  /** Both ends included. */
  integer(least: number, most: number): number {
    return Math.floor(this.uniform(least, most + 1));
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  oneOf<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)];
  }

  /** Uniform on the unit sphere, since its area is uniform in z (Archimedes). */
  direction(): Vec3 {
    const z = this.uniform(-1, 1);
    const longitude = this.uniform(0, 2 * Math.PI);
    const across = Math.sqrt(1 - z ** 2);
    return [across * Math.cos(longitude), across * Math.sin(longitude), z];
  }
}
