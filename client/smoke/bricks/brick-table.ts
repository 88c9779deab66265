export const NO_BRICK = -1;

/** Ten bits of each coordinate, so two bricks are told apart while less than 1,024 lie between them, and two of the level. */
export function brickKey(x: number, y: number, z: number, level = 0): number {
  return (x & 0x3ff) | ((y & 0x3ff) << 10) | ((z & 0x3ff) << 20) | (level << 30);
}

/** Finds a brick's slot by its key. The same array serves `findBrick` in density/bricks.wgsl. */
export class BrickTable {
  /** Pairs of key and slot, by linear probing. */
  readonly entries: Int32Array<ArrayBuffer>;
  readonly #mask: number;

  constructor(capacity: number) {
    // At most a third full, so that a miss ends soon.
    const size = 2 ** Math.ceil(Math.log2(3 * capacity));
    this.#mask = size - 1;
    this.entries = new Int32Array(2 * size).fill(NO_BRICK);
  }

  get size(): number {
    return this.#mask + 1;
  }

  get(key: number): number {
    return this.entries[2 * this.#placeOf(key) + 1];
  }

  set(key: number, slot: number): void {
    const place = this.#placeOf(key);
    this.entries[2 * place] = key;
    this.entries[2 * place + 1] = slot;
  }

  clear(): void {
    this.entries.fill(NO_BRICK);
  }

  /** Moves later entries back into the gap, so that no probe stops short. */
  delete(key: number): void {
    const { entries } = this;
    const mask = this.#mask;
    let gap = this.#placeOf(key);

    for (let place = (gap + 1) & mask; entries[2 * place + 1] !== NO_BRICK; place = (place + 1) & mask) {
      if (((place - this.#homeOf(entries[2 * place])) & mask) >= ((place - gap) & mask)) {
        entries.copyWithin(2 * gap, 2 * place, 2 * place + 2);
        gap = place;
      }
    }
    entries.fill(NO_BRICK, 2 * gap, 2 * gap + 2);
  }

  #homeOf(key: number): number {
    return Math.imul(key, 0x9e3779b1) >>> Math.clz32(this.#mask);
  }

  /** Where the key is, or where it would go. */
  #placeOf(key: number): number {
    const { entries } = this;
    let place = this.#homeOf(key);
    while (entries[2 * place] !== key && entries[2 * place + 1] !== NO_BRICK)
      place = (place + 1) & this.#mask;
    return place;
  }
}
