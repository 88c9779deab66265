// #include steam/moisture.wgsl

// Advection and diffusion of heat, vapour and droplets (Sano 2015, eq. 15, 16 and 19). What leaves a cell
// through a face enters the next, so no water is lost, as it would be along the sky's backtraces. The host
// supplies the constants `SUBSTEPS` and `DIFFUSIVITY`.

@group(0) @binding(3) var velocity: texture_3d<f32>;

// Share of a cell that may cross a face in one substep.
const MOST_COURANT = 0.45;

// What crosses the face between `low` and `high`, upward, as a share of a cell. The slope is van Leer's.
fn flux(lowest: vec4f, low: vec4f, high: vec4f, highest: vec4f, speed: f32) -> vec4f {
  let rate = step.dt / (f32(SUBSTEPS) * batch.cellSize);
  let courant = clamp(speed * rate, -MOST_COURANT, MOST_COURANT);
  let isRising = courant > 0.0;

  let here = high - low;
  let behind = select(highest - high, low - lowest, isRising);
  let slope = (here * abs(behind) + behind * abs(here)) / (abs(here) + abs(behind) + 1e-12);
  let carried = select(high, low, isRising) + 0.5 * (sign(courant) - courant) * slope;

  // Droplets are too large to diffuse.
  return courant * carried - vec4f(1.0, 1.0, 0.0, 0.0) * DIFFUSIVITY * rate / batch.cellSize * here;
}

fn gain(cell: vec3i, here: vec4f, axis: vec3i) -> vec4f {
  let texel = firstTexel(batch.cells, 0) + cell;
  let below = moistureAt(cell - axis);
  let above = moistureAt(cell + axis);
  let lowSpeed = dot(load(velocity, texel).xyz, vec3f(axis));
  let highSpeed = dot(load(velocity, texel + axis).xyz, vec3f(axis));
  let inflow = flux(moistureAt(cell - 2 * axis), below, here, above, lowSpeed);
  return inflow - flux(below, here, above, moistureAt(cell + 2 * axis), highSpeed);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = cellOf(id, batch.cells.x);
  if (cell.y >= batch.cells.y) {
    return;
  }

  let here = moisture[indexOf(cell)];
  moistureOut[indexOf(cell)] = here + gain(cell, here, X) + gain(cell, here, Y) + gain(cell, here, Z);
}
