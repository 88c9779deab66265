// #include steam/moisture.wgsl
// #include steam/perlin.wgsl

// The broth's vapour and heat, then condensation and evaporation with their latent heat (Sano 2015, eq. 17 to
// 19). It also hands the flow the heat that lifts the air and the droplets that weigh on it.
struct Kitchen {
  // Of the day, in °C, and as a share of saturation.
  temperature: f32,
  humidity: f32,
  // α, per second, and Q, in kelvins for each gram per cubic metre.
  phaseRate: f32,
  latentHeat: f32,
  // The middle of the lid's rim, in metres from the middle of the broth.
  lid: vec3f,
  potRadius: f32,
  // In °C.
  broth: f32,
  // Share a second of the air on the broth that takes on its state, where the noise is strongest.
  simmer: f32,
  time: f32,
}

@group(0) @binding(3) var<uniform> kitchen: Kitchen;
@group(0) @binding(4) var scalarsOut: texture_storage_3d<rgba16float, write>;

// Patches to the metre on the broth, and their changes a second.
const NOISE_SCALE = vec3f(9.0, 9.0, 0.8);

// Grams per cubic metre over water, and its rise for each kelvin: the ideal gas law, with the Magnus formula
// of Alduchov and Eskridge 1996.
fn saturation(celsius: f32) -> vec2f {
  let kelvins = celsius + 273.15;
  let density = 610.94 * exp(17.625 * celsius / (243.04 + celsius)) / (0.4615 * kelvins);
  return density * vec2f(1.0, 17.625 * 243.04 / pow(243.04 + celsius, 2.0) - 1.0 / kelvins);
}

// A lid that is on lets steam out only at its rim.
fn exposure(place: vec2f) -> f32 {
  let radius = kitchen.potRadius;
  let inPot = 1.0 - smoothstep(radius - batch.cellSize, radius, length(place));
  let underLid = 1.0 - smoothstep(radius - 0.05, radius, distance(place, kitchen.lid.xz));
  let patches = perlin(vec3f(place, kitchen.time) * NOISE_SCALE);
  let covered = underLid * (1.0 - smoothstep(0.0, 0.08, kitchen.lid.y));
  return inPot * (1.0 - covered) * smoothstep(-0.1, 0.5, patches);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = cellOf(id, batch.cells.x);
  if (cell.y >= batch.cells.y) {
    return;
  }

  let day = vec4f(kitchen.temperature, kitchen.humidity * saturation(kitchen.temperature).x, 0.0, 0.0);
  var air = moisture[indexOf(cell)] + day;
  if (cell.y == 0) {
    let place = (vec2f(cell.xz) + 0.5 - 0.5 * vec2f(batch.cells.xz)) * batch.cellSize;
    let onBroth = vec4f(kitchen.broth, saturation(kitchen.broth).x, 0.0, 0.0);
    air = mix(air, onBroth, 1.0 - exp(-kitchen.simmer * exposure(place) * step.dt));
  }

  // What would condense to leave the air just saturated, once warmed by it: Newton's method. No more can
  // evaporate than there is, which is the minimum in eq. 18.
  var excess = 0.0;
  for (var round = 0; round < 3; round++) {
    let limit = saturation(clamp(air.x + kitchen.latentHeat * excess, -40.0, 110.0));
    excess = max(-air.z, excess + (air.y - excess - limit.x) / (1.0 + kitchen.latentHeat * limit.y));
  }
  let condensed = max(-air.z, excess * (1.0 - exp(-kitchen.phaseRate * step.dt)));
  air += condensed * vec4f(kitchen.latentHeat, -1.0, 1.0, 0.0) - day;

  moistureOut[indexOf(cell)] = air;
  textureStore(scalarsOut, firstTexel(batch.cells, 0) + cell, nearestHalf(vec4f(air.x, air.z, 0.0, 0.0)));
}
