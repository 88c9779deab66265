// #include density/bricks.wgsl
// #include density/combined-flow.wgsl
// #include density/eddies.wgsl
// #include density/mass-fixer.wgsl
// #include density/wakes.wgsl

// Advects, diffuses and fades the smoke (Yabana 2022, eq. 4.15). The host supplies the constant `transport`.
struct Transport {
  // In m²/s it is `diffusivity` + `spreading`.x + `spreading`.y · (age − `veilFrom`)².
  diffusivity: f32,
  spreading: vec2f,
  veilFrom: f32,
  // 1 for MacCormack, 0 for plain semi-Lagrangian advection.
  correction: f32,
}

// See client/smoke/physics/fading.ts.
struct Fading {
  rates: vec3f,
  starts: vec3f,
  ends: vec3f,
}

@group(0) @binding(1) var<uniform> fade: Fading;
@group(0) @binding(2) var padded: texture_3d<f32>;
@group(0) @binding(3) var<storage, read_write> cells: array<vec2u>;

// Seconds, for each level up to its own. Smoke that has waited longer moves less than it should, but does not
// tear. It fades in full.
const LONGEST_MOVE = 1.5;

fn beside(place: vec3f, step: vec3i) -> vec4f {
  return textureSampleLevel(padded, nearest, place + vec3f(step) * pool.texelSize, 0.0);
}

// The most by which a cell may count as denser than its neighbour, as a multiple of the thinner one.
const STEEPEST = 3.0;

// The rise in density across three faces of a cell. Both cells of a face bound it alike, so what one gives up
// the other gets; and nothing is asked of an empty cell. Clamping the result instead would double the smoke.
fn boundedRises(center: f32, beyond: vec3f) -> vec3f {
  let bound = STEEPEST * min(beyond, vec3f(center));
  return clamp(beyond - center, -bound, bound);
}

// The smoke that arrives from `offset` cells beside the centre of a texel, which is at `place`. `strength` is
// ν·dt/h².
//
// MacCormack's scheme traces there and back, and subtracts half the error of the round trip. For a velocity
// that is constant over the stencil, that error is f(1 − f) times the second difference on each axis, f
// being the offset. So one pass does, and bricks need not be stepped together.
fn arriving(place: vec3f, offset: vec3f, strength: f32) -> vec4f {
  let traced = textureSampleLevel(padded, linear, place + offset * pool.texelSize, 0.0);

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
  let around = low[0] + low[1] + low[2] + high[0] + high[1] + high[2];
  let diffused = (around - 6.0 * center) * (strength / (1.0 + 6.0 * strength));
  return max(traced * (corrected / max(traced.w, 1e-9)) + diffused, vec4f(0.0));
}

fn survival(fading: Fading, age: f32, dt: f32) -> f32 {
  return exp(-dt * dot(fading.rates, smoothstep(fading.starts, fading.ends, vec3f(age))));
}

// What depends on the smoke's age: the speeds of two eddies, ν·dt/h², and the share that does not fade.
fn ratesAt(age: f32, octaves: Octaves, perDiffusivity: f32, fadingTime: f32) -> vec4f {
  let veiled = max(age - transport.veilFrom, 0.0);
  let diffusivity = transport.diffusivity + dot(transport.spreading, vec2f(1.0, veiled * veiled));
  return vec4f(eddySpeeds(octaves, age), diffusivity * perDiffusivity, survival(fade, age, fadingTime));
}

@compute @workgroup_size(BRICK, BRICK)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let job = jobs[group.x];
  let octaves = octavesByLevel[job.level];
  let cellSize = cellSizeOf(job);
  let dt = min(job.dt, LONGEST_MOVE * f32(1 + job.level));

  let across = vec2f(column.xy) + 0.5;
  let ages = alongColumn(job.ages, across / BRICK);
  let ratesAtFoot = ratesAt(ages.x, octaves, dt / (cellSize * cellSize), job.dt * job.haste);
  let ratesAtHead = ratesAt(ages.y, octaves, dt / (cellSize * cellSize), job.dt * job.haste);
  let foot = job.origin + vec3f(across, 0.0) * cellSize;

  // A brick is hardly larger than a global cell, so the global flow is taken as linear along it.
  let atFoot = globalFlow(foot);
  let atHead = globalFlow(foot + vec3f(0.0, 0.0, BRICK * cellSize));

  let mendings = mendingsFor(job.localGrids, job.level);
  let ownTexel = paddedOrigin(job.slot);
  var before = vec4f(0.0);
  var after = vec4f(0.0);

  for (var z = 0; z < BRICK; z++) {
    let cell = vec3i(vec2i(column.xy), z);
    let inBrick = vec3f(cell) + 0.5;
    let along = inBrick.z / BRICK;
    let rates = mix(ratesAtFoot, ratesAtHead, along);
    let position = job.origin + inBrick * cellSize;
    let flow = combinedFlow(position, mix(atFoot, atHead, along), job.localGrids);
    let carried = (flow + eddies(octaves, position, rates.xy)) * (dt / cellSize);
    let back = -carried - dragged(inBrick, job.firstWake, job.wakeCount);

    let start = cell + vec3i(round(back));
    let slot = slotOf(job, start);
    let place = (vec3f(paddedOrigin(max(slot, 0)) + (start & vec3i(BRICK - 1))) + 0.5) * pool.texelSize;
    let offset = back - round(back);
    let value = f32(slot != NO_BRICK) * arriving(place, offset, rates.z);

    let windows = windowsAt(job.localGrids, position);
    if (any(windows > vec4f(0.0))) {
      before += windows * beside((vec3f(ownTexel) + inBrick) * pool.texelSize, vec3i(0)).w;
    }
    after += windowsAt(job.localGrids, position + back * cellSize) * value.w;
    cells[cellIndex(job.slot, cell)] = packCell(value * ((1.0 + dot(windows, mendings)) * rates.w));
  }
  report(job.localGrids, job.level, before, after);
}
