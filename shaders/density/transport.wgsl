// #include density/bricks.wgsl
// #include density/combined-flow.wgsl
// #include density/eddies.wgsl

// Advects, diffuses and fades the smoke (Yabana 2022, eq. 4.15). The host supplies the constant `transport`.
struct Transport {
  texelSize: vec3f,
  cellSize: f32,
  diffusivity: f32,
  // 1 for MacCormack, 0 for plain semi-Lagrangian advection.
  correction: f32,
}

// Smoke thins at `fading` a second, and by `finalFading` more as its age nears the lifetime.
struct Fading {
  fading: f32,
  finalFading: f32,
  fadeStart: f32,
  lifetime: f32,
}

@group(0) @binding(1) var<uniform> fade: Fading;
@group(0) @binding(2) var padded: texture_3d<f32>;
@group(0) @binding(3) var<storage, read_write> cells: array<vec2u>;

// Seconds. Smoke that has waited longer moves less than it should, but does not tear. It fades in full.
const LONGEST_MOVE = 1.5;

fn beside(place: vec3f, step: vec3i) -> vec4f {
  return textureSampleLevel(padded, nearest, place + vec3f(step) * transport.texelSize, 0.0);
}

// The most by which a cell may count as denser than its neighbour, as a multiple of the thinner one.
const STEEPEST = 3.0;

// The rise in density across three faces of a cell. Both cells of a face bound it alike, so what one gives up
// the other gets; and nothing is asked of an empty cell. Clamping the result instead would double the smoke.
fn boundedRises(center: f32, beyond: vec3f) -> vec3f {
  let bound = STEEPEST * min(beyond, vec3f(center));
  return clamp(beyond - center, -bound, bound);
}

// The smoke that arrives from `offset` cells beside the centre of a texel.
//
// MacCormack's scheme traces there and back, and subtracts half the error of the round trip. For a velocity
// that is constant over the stencil, that error is f(1 − f) times the second difference on each axis, f
// being the offset. So one pass does, and bricks need not be stepped together.
fn arriving(texel: vec3i, offset: vec3f, dt: f32) -> vec4f {
  let place = (vec3f(texel) + 0.5) * transport.texelSize;
  let traced = textureSampleLevel(padded, linear, place + offset * transport.texelSize, 0.0);

  let center = beside(place, vec3i(0));
  let low = mat3x4f(beside(place, -X), beside(place, -Y), beside(place, -Z));
  let high = mat3x4f(beside(place, X), beside(place, Y), beside(place, Z));

  // Only density is corrected. The colour stays a blend of those around, and so can never overshoot.
  let lows = vec3f(low[0].w, low[1].w, low[2].w);
  let highs = vec3f(high[0].w, high[1].w, high[2].w);
  let bends = boundedRises(center.w, lows) + boundedRises(center.w, highs);
  let roundTripError = dot(bends, abs(offset) * (1.0 - abs(offset)));
  let corrected = max(traced.w - 0.5 * transport.correction * roundTripError, 0.0);

  // One Jacobi sweep of implicit diffusion, which is stable for any step.
  let strength = transport.diffusivity * dt / (transport.cellSize * transport.cellSize);
  let around = low[0] + low[1] + low[2] + high[0] + high[1] + high[2];
  let diffused = (around - 6.0 * center) * (strength / (1.0 + 6.0 * strength));
  return max(traced * (corrected / max(traced.w, 1e-9)) + diffused, vec4f(0.0));
}

fn survival(fading: Fading, age: f32, dt: f32) -> f32 {
  let share = saturate((age - fading.fadeStart) / (fading.lifetime - fading.fadeStart));
  let ending = share * share * (3.0 - 2.0 * share);
  return exp(-dt * (fading.fading + fading.finalFading * ending * ending));
}

@compute @workgroup_size(BRICK, BRICK)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let job = jobs[group.x];
  let fading = fade;
  let offsets = slides.offsets;
  let dt = min(job.dt, LONGEST_MOVE);

  let across = vec2f(column.xy) + 0.5;
  let atLowX = vec4f(job.lowAges.xz, job.highAges.xz);
  let edges = mix(atLowX, vec4f(job.lowAges.yw, job.highAges.yw), across.x / BRICK);
  let ages = mix(edges.xz, edges.yw, across.y / BRICK);

  let foot = job.origin + vec3f(across, 0.0) * transport.cellSize;

  // A brick is no larger than a global cell, so the global flow is taken as linear along it.
  let atFoot = globalFlow(foot);
  let atHead = globalFlow(foot + vec3f(0.0, 0.0, BRICK * transport.cellSize));

  for (var z = 0; z < BRICK; z++) {
    let cell = vec3i(vec2i(column.xy), z);
    let along = (f32(z) + 0.5) / BRICK;
    let age = mix(ages.x, ages.y, along);
    let position = foot + vec3f(0.0, 0.0, f32(z) + 0.5) * transport.cellSize;
    let flow = combinedFlow(position, mix(atFoot, atHead, along), job.localGrids);
    let back = -(flow + eddies(position, age, offsets)) * (dt / transport.cellSize);

    let start = cell + vec3i(round(back));
    let slot = slotOf(job, start);
    var value = vec4f(0.0);
    if (slot != NO_BRICK) {
      let texel = paddedOrigin(slot) + (start & vec3i(BRICK - 1));
      value = arriving(texel, back - round(back), dt) * survival(fading, age, job.dt);
    }
    cells[cellIndex(job.slot, cell)] = packCell(value);
  }
}
