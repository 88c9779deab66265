// #include steam/moisture.wgsl

// Lights the droplets and lays them out as bricks for the slices. The format is in
// client/smoke/output/pages.ts. The host supplies the constant `FULL_CELL_DEPTH`.
struct Lighting {
  // In cells from the grid's low corner.
  eye: vec3f,
  toSun: vec3f,
}

@group(0) @binding(3) var<uniform> lighting: Lighting;
@group(0) @binding(4) var<storage, read_write> texels: array<u32>;
@group(0) @binding(5) var<storage, read_write> occupancy: array<atomic<u32>>;

// Per metre, for each gram per cubic metre: 3 / (2 ρ r), for droplets of 2 µm.
const EXTINCTION = 0.75;

// Droplets scatter every colour alike, and mostly onward: the mean cosine of a Henyey-Greenstein lobe.
const FORWARDNESS = 0.6;

const SUNLIGHT = vec3f(1.0, 0.96, 0.88);
const SKYLIGHT = vec3f(0.76, 0.79, 0.85);

// Cells from the grid's open sides over which the steam fades, so that they do not show.
const FADE = vec3f(5.0, 10.0, 4.0);

fn cellDepth(cell: vec3i) -> f32 {
  return EXTINCTION * batch.cellSize * max(0.0, moistureAt(cell).z);
}

fn lit(cell: vec3i) -> u32 {
  let center = vec3f(cell) + 0.5;
  let room = min(vec3f(center.x, FADE.y, center.z), vec3f(batch.cells) - center);
  let fades = smoothstep(vec3f(0.5), FADE, room);
  let alpha = sqrt(saturate(cellDepth(cell) * fades.x * fades.y * fades.z / FULL_CELL_DEPTH));
  if (alpha < 0.01) {
    return 0u;
  }

  var shadow = 0.0;
  for (var tap = 1.0; tap < 9.0; tap += 2.0) {
    shadow += 2.0 * cellDepth(vec3i(floor(center + tap * lighting.toSun)));
  }
  let onward = dot(normalize(center - lighting.eye), lighting.toSun);
  let square = FORWARDNESS * FORWARDNESS;
  let lobe = (1.0 - square) / pow(1.0 + square - 2.0 * FORWARDNESS * onward, 1.5);
  let color = SKYLIGHT + SUNLIGHT * exp(-shadow) * (0.1 + 0.3 * (1.0 - exp(-lobe)));
  return pack4x8unorm(vec4f(saturate(color), 1.0) * alpha);
}

@compute @workgroup_size(PACKED, PACKED)
fn main(@builtin(workgroup_id) brick: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let bricks = batch.cells / BRICK;
  let place = (i32(brick.z) * bricks.y + i32(brick.y)) * bricks.x + i32(brick.x);
  let foot = vec2i(column.xy);
  let row = place / ROW_BRICKS;
  let first = (row * PACKED * PACKED + foot.y) * ROW_WIDTH + (place % ROW_BRICKS) * PACKED + foot.x;

  var planes = 0u;
  for (var z = 0; z < PACKED; z++) {
    let color = lit(vec3i(brick) * BRICK + vec3i(foot, z));
    texels[first + z * PACKED * ROW_WIDTH] = color;
    planes |= select(0u, 2u << u32(z), color != 0u);
  }

  if (planes != 0u) {
    let across = (2u << column.x) | (2u << (PADDED + column.y));
    atomicOr(&occupancy[place], across | (planes << (2u * PADDED)));
  }
}
