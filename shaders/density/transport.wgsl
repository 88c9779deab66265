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

fn load(texel: vec3i) -> vec4f {
  return fetch(padded, texel, transport.texelSize);
}

// The smoke that arrives from `offset` cells beside the centre of a texel.
//
// MacCormack's scheme traces there and back, and subtracts half the error of the round trip. For a velocity
// that is constant over the stencil, that error is f(1 − f) times the second difference on each axis, f
// being the offset. So one pass does, and bricks need not be stepped together.
fn arriving(texel: vec3i, offset: vec3f, dt: f32) -> vec4f {
  let traced = textureSampleLevel(padded, linear, (vec3f(texel) + 0.5 + offset) * transport.texelSize, 0.0);

  let toward = select(vec3i(-1), vec3i(1), offset > vec3f(0.0));
  let center = load(texel);
  let nearX = load(texel + toward * X);
  let nearY = load(texel + toward * Y);
  let nearZ = load(texel + toward * Z);
  let bendX = nearX - 2.0 * center + load(texel - toward * X);
  let bendY = nearY - 2.0 * center + load(texel - toward * Y);
  let bendZ = nearZ - 2.0 * center + load(texel - toward * Z);

  // Only density is corrected. The colour stays a blend of those around, and so can never overshoot.
  let near = vec3f(nearX.w, nearY.w, nearZ.w);
  let roundTripError = dot(vec3f(bendX.w, bendY.w, bendZ.w), abs(offset) * (1.0 - abs(offset)));
  let lowest = min(min(traced.w, center.w), min(near.x, min(near.y, near.z)));
  let highest = max(max(traced.w, center.w), max(near.x, max(near.y, near.z)));
  let corrected = clamp(traced.w - 0.5 * transport.correction * roundTripError, lowest, highest);

  // One Jacobi sweep of implicit diffusion, which is stable for any step.
  let strength = transport.diffusivity * dt / (transport.cellSize * transport.cellSize);
  let diffused = (bendX + bendY + bendZ) * (strength / (1.0 + 6.0 * strength));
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

  let across = vec2f(column.xy) + 0.5;
  let atLowX = vec4f(job.lowAges.xz, job.highAges.xz);
  let edges = mix(atLowX, vec4f(job.lowAges.yw, job.highAges.yw), across.x / BRICK);
  let ages = mix(edges.xz, edges.yw, across.y / BRICK);

  let foot = job.origin + vec3f(across, 0.0) * transport.cellSize;
  var flow = combinedFlow(foot, transport.cellSize, job.localGrids);

  for (var z = 0; z < BRICK; z++) {
    let cell = vec3i(vec2i(column.xy), z);
    let age = mix(ages.x, ages.y, (f32(z) + 0.5) / BRICK);
    let position = foot + vec3f(0.0, 0.0, f32(z) + 0.5) * transport.cellSize;
    let back = -(flow[z] + eddies(position, age, offsets)) * (job.dt / transport.cellSize);

    let start = cell + vec3i(round(back));
    let slot = slotOf(job, start);
    var value = vec4f(0.0);
    if (slot != NO_BRICK) {
      let texel = paddedOrigin(slot) + (start & vec3i(BRICK - 1));
      value = arriving(texel, back - round(back), job.dt) * survival(fading, age, job.dt);
    }
    cells[cellIndex(job.slot, cell)] = packCell(value);
  }
}
