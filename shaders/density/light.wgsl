// #include density/bricks.wgsl

// Lights each cell by sun and sky, through the smoke that lies toward them. The model, its constants and
// the encoding of the result are in client/smoke/physics/lighting.ts, which supplies the constant `lighting`.
struct Lighting {
  thinnest: f32,
  thinnestCell: f32,
  fullCellDepth: f32,
  scattered: vec3f,
  skylight: vec3f,
  sunReach: f32,
  groundLight: vec3f,
  scatterReach: f32,
  sheen: f32,
}

struct LightTap {
  offset: vec3i,
  toSun: f32,
  reached: f32,
  toSky: f32,
}

struct Sun {
  light: vec3f,
}

@group(0) @binding(0) var<uniform> sun: Sun;
@group(0) @binding(1) var<storage, read> taps: array<LightTap>;
@group(0) @binding(2) var<storage, read> cells: array<vec2u>;
@group(0) @binding(3) var<storage, read_write> lit: array<u32>;
@group(0) @binding(4) var padded: texture_3d<f32>;
@group(0) @binding(5) var linear: sampler;

// The most by which the smoke of other levels deepens a cell's shade.
const MOST_OF_OTHERS = 3.0;

fn densityAt(slot: i32, cell: vec3i) -> f32 {
  return unpack2x16float(cells[cellIndex(slot, cell)].y).y;
}

// `place` is in cells from the low corner of the slot's brick.
fn densityNear(slot: i32, place: vec3f) -> f32 {
  if (slot == NO_BRICK) {
    return 0.0;
  }
  return textureSampleLevel(padded, linear, (vec3f(paddedOrigin(slot)) + place) * pool.texelSize, 0.0).w;
}

// `depths` are the optical depths toward the sun and the sky. Gives the colour as shown.
fn shade(smoke: vec4f, depths: vec2f) -> vec3f {
  let albedo = min(smoke.xyz / smoke.w, vec3f(1.0));
  let direct = sun.light * exp(-lighting.sunReach * depths.x);
  let hue = albedo / max(albedo.x, max(albedo.y, albedo.z));
  let scattered = lighting.scattered * hue / (1.0 + lighting.scatterReach * depths.x);
  let ambient = lighting.groundLight + lighting.skylight / (1.0 + depths.y);
  let radiance = albedo * (direct + scattered + ambient) + lighting.sheen * direct;
  return pow(1.0 - exp(-radiance), vec3f(1.0 / 2.2));
}

@compute @workgroup_size(BRICK, BRICK)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let job = jobs[group.x];
  let foot = vec3i(vec2i(column.xy), 0);
  let cellSize = cellSizeOf(job);
  let thinnest = min(lighting.thinnest, lighting.thinnestCell / cellSize);

  var first = BRICK;
  var last = -1;
  for (var z = 0; z < BRICK; z++) {
    lit[cellIndex(job.slot, foot + vec3i(0, 0, z))] = 0u;
    if (densityAt(job.slot, foot + vec3i(0, 0, z)) > thinnest) {
      first = min(first, z);
      last = z;
    }
  }
  if (first > last) {
    return;
  }

  var depths: array<vec2f, BRICK>;
  for (var index = 0; index < TAP_COUNT; index++) {
    let tap = taps[index];
    let lengths = cellSize * vec2f(tap.toSun / (1.0 + 0.4 * tap.reached * cellSize), tap.toSky);
    let brick = job.brick + ((foot + tap.offset) >> vec3u(3));
    let lowSlot = findBrick(brick, job.level);
    let highSlot = findBrick(brick + vec3i(0, 0, 1), job.level);
    let firstHigh = BRICK - (tap.offset.z & (BRICK - 1));
    for (var z = first; z <= last; z++) {
      let slot = select(lowSlot, highSlot, z >= firstHigh);
      if (slot != NO_BRICK) {
        depths[z] += lengths * densityAt(slot, foot + vec3i(0, 0, z) + tap.offset);
      }
    }
  }

  // Smoke that is changing level lies in two, in the same shape. Each part must be shaded as the whole is.
  var parent = NO_BRICK;
  var children = vec2i(NO_BRICK);
  if (job.level < LEVELS - 1) {
    parent = findBrick(job.brick >> vec3u(1), job.level + 1);
  }
  if (job.level > 0) {
    let child = 2 * job.brick + (foot >> vec3u(2));
    children = vec2i(findBrick(child, job.level - 1), findBrick(child + vec3i(0, 0, 1), job.level - 1));
  }

  let shades = alongColumn(job.shades, (vec2f(column.xy) + 0.5) / BRICK);
  for (var z = first; z <= last; z++) {
    let cell = foot + vec3i(0, 0, z);
    let index = cellIndex(job.slot, cell);
    let smoke = max(unpackCell(cells[index]), vec4f(1e-6));
    let coarser = densityNear(parent, 0.5 * (vec3f(cell + BRICK * (job.brick & vec3i(1))) + 0.5));
    let finer = densityNear(select(children.x, children.y, z >= BRICK / 2), vec3f(2 * (cell & vec3i(3)) + 1));
    let whole = min(1.0 + (coarser + finer) / smoke.w, MOST_OF_OTHERS);

    let own = whole * (depths[z] + vec2f(0.25 * cellSize * smoke.w, 0.0));
    let shown = shade(smoke, own + vec2f(mix(shades.x, shades.y, (f32(z) + 0.5) / BRICK), 0.0));
    let thickness = sqrt(saturate((smoke.w - thinnest) * cellSize / lighting.fullCellDepth));
    lit[index] = pack4x8unorm(vec4f(shown, 1.0) * thickness);
  }
}
