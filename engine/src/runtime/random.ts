/** A small generator whose whole state is one 32-bit number, so that it fits in a snapshot. */
export class SeededRandom {
  state: number;

  constructor(seed = Math.random() * 2 ** 32) {
    this.state = seed >>> 0;
  }

  /** From 0 up to, but not including, 1. A Weyl sequence through MurmurHash3's finaliser. */
  next(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) >>> 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    // 24 bits, so that the result is still below 1 as a 32-bit float.
    return ((bits ^ (bits >>> 16)) >>> 8) / 2 ** 24;
  }
}
