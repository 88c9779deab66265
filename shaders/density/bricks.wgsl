// #include common/half.wgsl

// The final grid (Yabana 2022, section 4.2.3), kept only where there is smoke, as bricks of 8³ cells.
// A cell holds the smoke's albedo times its density in xyz, and its density, as extinction per metre, in w.
// Each level has cells twice as wide as the last. Levels overlap, and their densities add.
//
// Each brick has a slot in `cells`, and a copy with a one-cell apron in a texture that can be filtered.
// One workgroup takes one job, and each of its invocations one column along z.
struct Job {
  brick: vec3i,
  slot: i32,
  // The brick's low corner, in metres from the global grid's.
  origin: vec3f,
  // Seconds since the brick was last stepped.
  dt: f32,
  // At the brick's corners, as for `alongColumn`: the smoke's age, and the optical depth of far smoke toward
  // the sun.
  ages: mat2x4f,
  shades: mat2x4f,
  // Its smoke ages this many times as fast as a dragon's.
  haste: f32,
  level: i32,
  firstPuff: u32,
  puffCount: u32,
  firstWake: u32,
  wakeCount: u32,
  // A byte for each of up to four local grids that reach the brick: the grid's index plus 1.
  localGrids: u32,
  // The brick's place in what is read back.
  place: u32,
}

// The host supplies the constant `pool`.
struct Pool {
  // Of the padded texture.
  texelSize: vec3f,
  // Metres, at level 0.
  cellSize: f32,
}

const NO_BRICK = -1;
const BRICK_CELLS = BRICK * BRICK * BRICK;

@group(0) @binding(20) var<storage, read> jobs: array<Job>;
// TABLE_SIZE pairs of key and slot, by linear probing. See client/smoke/bricks/brick-table.ts.
@group(0) @binding(21) var<storage, read> table: array<vec2i>;

fn findBrick(brick: vec3i, level: i32) -> i32 {
  let key = (brick.x & 0x3ff) | ((brick.y & 0x3ff) << 10) | ((brick.z & 0x3ff) << 20) | (level << 30);
  var place = (u32(key) * 0x9e3779b1u) >> countLeadingZeros(u32(TABLE_SIZE - 1));
  var entry = table[place];
  while (entry.x != key && entry.y != NO_BRICK) {
    place = (place + 1u) % TABLE_SIZE;
    entry = table[place];
  }
  return entry.y;
}

// The slot that holds a cell, which is counted from the job's brick and may lie outside it.
fn slotOf(job: Job, cell: vec3i) -> i32 {
  let step = cell >> vec3u(3);
  if (all(step == vec3i(0))) {
    return job.slot;
  }
  return findBrick(job.brick + step, job.level);
}

// The slots in which an apron's column begins, runs and ends.
fn columnSlots(job: Job, column: vec2i) -> vec3i {
  let brick = job.brick + vec3i(column >> vec2u(3), 0);
  let next = vec3i(0, 0, 1);
  let level = job.level;
  return vec3i(findBrick(brick - next, level), findBrick(brick, level), findBrick(brick + next, level));
}

fn slotInColumn(slots: vec3i, z: i32) -> i32 {
  return select(select(slots.y, slots.x, z < 0), slots.z, z >= BRICK);
}

fn cellIndex(slot: i32, cell: vec3i) -> i32 {
  let within = cell & vec3i(BRICK - 1);
  return slot * BRICK_CELLS + (within.z * BRICK + within.y) * BRICK + within.x;
}

// The texel of a slot's cell (0, 0, 0) in the padded texture.
fn paddedOrigin(slot: i32) -> vec3i {
  return vec3i(slot & 15, (slot >> 4) & 15, slot >> 8) * PADDED + 1;
}

fn cellSizeOf(job: Job) -> f32 {
  return pool.cellSize * f32(1u << u32(job.level));
}

// Values at both ends of a column, from those at the brick's corners: x fastest, on the sides of low and high
// z. `across` is the column's place, from 0 to 1.
fn alongColumn(corners: mat2x4f, across: vec2f) -> vec2f {
  let edges = mix(vec4f(corners[0].xz, corners[1].xz), vec4f(corners[0].yw, corners[1].yw), across.x);
  return mix(edges.xz, edges.yw, across.y);
}

fn packCell(value: vec4f) -> vec2u {
  let rounded = nearestHalf(value);
  return vec2u(pack2x16float(rounded.xy), pack2x16float(rounded.zw));
}

fn unpackCell(bits: vec2u) -> vec4f {
  return vec4f(unpack2x16float(bits.x), unpack2x16float(bits.y));
}
