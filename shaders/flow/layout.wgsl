// #include common/lattice.wgsl

// A batch is a number of equal staggered grids (Yabana 2022, fig. 4.1), stacked along z in one texture, each
// wrapped in one layer of ghost cells. A velocity texel holds the three low faces of its cell. A scalar texel
// holds the temperature above ambient in kelvins, and the smoke that weighs on the air.
//
// Positions are metres from the global grid's low corner, and velocities are relative to the mean wind.
//
// What does not change is compiled in as constants of this type, so that a pass holds only the code it needs.
struct Batch {
  cells: vec3i,
  // A grid may have another: see `Grid`.
  cellSize: f32,
  texelSize: vec3f,
  // 1 on each side that is a wall; the other sides are open.
  lowWalls: vec3u,
  buoyancy: f32,
  highWalls: vec3u,
  smokeWeight: f32,
  // 1 on each axis whose walls hold the air beside them; along the others it slips.
  noSlip: vec3u,
  // Velocity of the wall at the top.
  lid: vec3f,
  viscosity: f32,
  heatDiffusivity: f32,
  smokeFading: f32,
  // 1 if the grids have vorticity confinement, jets and canopies.
  confined: u32,
  jets: u32,
  canopies: u32,
}

struct Grid {
  origin: vec3f,
  // Place in the stack.
  slot: i32,
  // Cells by which the grid has moved in this step: dc/dt of eq. 4.16, times dt / h.
  shift: vec3i,
  // 1 when the slot holds nothing of this grid yet.
  fresh: u32,
  cellSize: f32,
  // Share of its heat that the air loses in a second.
  cooling: f32,
  // Share of the batch's vorticity confinement that it has.
  confinementShare: f32,
  // How far the smoke follows this grid and not the global one, from 0 to 1.
  weight: f32,
  // 1 if what its flow has beyond the global one is added to the grids before it, and does not replace them.
  superposed: f32,
  // A ball of hot air that a bang leaves in this step. A radius of 0 means none.
  bangCenter: vec3f,
  bangRadius: f32,
  bangTemperature: f32,
  // The nozzle, or a fan's gust, went from jetStart to jetEnd in this step. A radius of 0 means no jet.
  jetStart: vec3f,
  jetRadius: f32,
  jetEnd: vec3f,
  jetTemperature: f32,
  jetVelocity: vec3f,
  jetSmoke: f32,
  // A radius of 0 means no canopy.
  canopyCenter: vec3f,
  canopyRadius: f32,
  canopyAxis: vec3f,
  canopyVelocity: vec3f,
}

@group(0) @binding(0) var linear: sampler;
@group(0) @binding(30) var nearest: sampler;

// As textureLoad, without its bounds checks, which cost as much as the load.
fn fetch(field: texture_3d<f32>, texel: vec3i, texelSize: vec3f) -> vec4f {
  return textureSampleLevel(field, nearest, (vec3f(texel) + 0.5) * texelSize, 0.0);
}

fn firstTexel(cells: vec3i, slot: i32) -> vec3i {
  return vec3i(1, 1, 1 + slot * (cells.z + 2));
}

// `position` is in cells from the grid's low corner. Beyond the ghost cells, their values go on.
fn sampleCentered(field: texture_3d<f32>, shape: Batch, slot: i32, position: vec3f) -> vec4f {
  let held = clamp(position, vec3f(-0.5), vec3f(shape.cells) + 0.5);
  let texel = held + vec3f(firstTexel(shape.cells, slot));
  return textureSampleLevel(field, linear, texel * shape.texelSize, 0.0);
}

// Each component of the velocity at a position of its own.
fn sampleFaces(field: texture_3d<f32>, shape: Batch, slot: i32, positions: mat3x3f) -> vec3f {
  let u = sampleCentered(field, shape, slot, positions[0] + vec3f(0.5, 0.0, 0.0)).x;
  let v = sampleCentered(field, shape, slot, positions[1] + vec3f(0.0, 0.5, 0.0)).y;
  let w = sampleCentered(field, shape, slot, positions[2] + vec3f(0.0, 0.0, 0.5)).z;
  return vec3f(u, v, w);
}

fn sampleVelocity(field: texture_3d<f32>, shape: Batch, slot: i32, position: vec3f) -> vec3f {
  return sampleFaces(field, shape, slot, mat3x3f(position, position, position));
}

// Centres of the three low faces of the cell, of the given size, that has this centre.
fn facesOf(center: vec3f, size: f32) -> mat3x3f {
  let half = 0.5 * size;
  return mat3x3f(center - half * vec3f(X), center - half * vec3f(Y), center - half * vec3f(Z));
}
