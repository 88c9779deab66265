// #include density/bricks.wgsl

// Lights each cell by sun and sky, through the smoke that lies toward them. The model, its constants and
// the encoding of the result are in client/smoke/lighting.ts, which supplies the constant `lighting`.
struct Lighting {
  sunlight: vec3f,
  // Density at and below which smoke is not drawn, and above which it is drawn no thicker.
  thinnest: f32,
  scattered: vec3f,
  thickest: f32,
  skylight: vec3f,
  sunReach: f32,
  groundLight: vec3f,
  scatterReach: f32,
  sheen: f32,
}

struct LightTap {
  offset: vec3i,
  // Metres of the way to the sun, and to the sky, for which this cell stands.
  lengths: vec2f,
}

@group(0) @binding(1) var<storage, read> taps: array<LightTap>;
@group(0) @binding(2) var<storage, read> cells: array<vec2u>;
@group(0) @binding(3) var<storage, read_write> lit: array<u32>;

fn densityAt(slot: i32, cell: vec3i) -> f32 {
  return unpack2x16float(cells[cellIndex(slot, cell)].y).y;
}

// `depths` are the optical depths toward the sun and the sky.
fn shade(smoke: vec4f, depths: vec2f) -> u32 {
  let albedo = min(smoke.xyz / smoke.w, vec3f(1.0));
  let direct = lighting.sunlight * exp(-lighting.sunReach * depths.x);
  let hue = albedo / max(albedo.x, max(albedo.y, albedo.z));
  let scattered = lighting.scattered * hue / (1.0 + lighting.scatterReach * depths.x);
  let ambient = lighting.groundLight + lighting.skylight / (1.0 + depths.y);
  let radiance = albedo * (direct + scattered + ambient) + lighting.sheen * direct;

  let shown = pow(1.0 - exp(-radiance), vec3f(1.0 / 2.2));
  let thickness = sqrt(saturate((smoke.w - lighting.thinnest) / lighting.thickest));
  return pack4x8unorm(vec4f(shown, 1.0) * thickness);
}

@compute @workgroup_size(BRICK, BRICK)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let job = jobs[group.x];
  let foot = vec3i(vec2i(column.xy), 0);

  var first = BRICK;
  var last = -1;
  for (var z = 0; z < BRICK; z++) {
    if (densityAt(job.slot, foot + vec3i(0, 0, z)) > lighting.thinnest) {
      first = min(first, z);
      last = z;
    }
  }

  var depths: array<vec2f, BRICK>;
  for (var index = 0u; first <= last && index < arrayLength(&taps); index++) {
    let tap = taps[index];
    let lowSlot = findBrick(job.brick + ((foot + tap.offset) >> vec3u(3)));
    let highSlot = findBrick(job.brick + ((foot + tap.offset) >> vec3u(3)) + vec3i(0, 0, 1));
    let firstHigh = BRICK - (tap.offset.z & (BRICK - 1));
    for (var z = first; z <= last; z++) {
      let cell = foot + vec3i(0, 0, z) + tap.offset;
      let slot = select(lowSlot, highSlot, z >= firstHigh);
      if (slot != NO_BRICK) {
        depths[z] += tap.lengths * densityAt(slot, cell);
      }
    }
  }

  for (var z = 0; z < BRICK; z++) {
    lit[cellIndex(job.slot, foot + vec3i(0, 0, z))] = 0u;
  }
  for (var z = first; z <= last; z++) {
    let index = cellIndex(job.slot, foot + vec3i(0, 0, z));
    lit[index] = shade(max(unpackCell(cells[index]), vec4f(1e-6)), depths[z]);
  }
}
