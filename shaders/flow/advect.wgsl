// #include flow/site.wgsl

// Semi-Lagrangian advection (Yabana 2022, eq. 4.11) on a moving grid. The backtrace follows the velocity
// relative to the grid (eq. 4.16) while the stored velocity stays absolute, so eq. 4.17 has nothing to undo.
// The boundary, and cells that the grid has just reached, take their values from the surroundings.

@group(0) @binding(3) var velocity: texture_3d<f32>;
@group(0) @binding(4) var scalars: texture_3d<f32>;
@group(0) @binding(5) var velocityOut: texture_storage_3d<rgba16float, write>;
@group(0) @binding(6) var scalarsOut: texture_storage_3d<rgba16float, write>;

// The whole velocity on each of a cell's three low faces, then at its centre.
fn velocitiesOf(texel: vec3i) -> mat4x3f {
  let here = load(velocity, texel).xyz;
  let lowX = load(velocity, texel - X).xyz;
  let lowY = load(velocity, texel - Y).xyz;
  let lowZ = load(velocity, texel - Z).xyz;
  let high = vec3f(load(velocity, texel + X).x, load(velocity, texel + Y).y, load(velocity, texel + Z).z);
  let sums = here + high;

  let besideX = lowX.yz + vec2f(load(velocity, texel - X + Y).y, load(velocity, texel - X + Z).z);
  let besideY = lowY.xz + vec2f(load(velocity, texel - Y + X).x, load(velocity, texel - Y + Z).z);
  let besideZ = lowZ.xy + vec2f(load(velocity, texel - Z + X).x, load(velocity, texel - Z + Y).y);
  let onX = vec3f(here.x, 0.25 * (sums.yz + besideX));
  let onY = vec3f(here.y, 0.25 * (sums.xz + besideY)).yxz;
  let onZ = vec3f(0.25 * (sums.xy + besideZ), here.z);
  return mat4x3f(onX, onY, onZ, 0.5 * sums);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = siteOf(id);
  if (!site.exists) {
    return;
  }

  let shift = grids[site.grid].shift;
  let arrived = grids[site.grid].fresh == 1u || outside(site.cell + shift, batch.cells);
  let given = arrived || outside(site.cell, batch.cells);

  var newVelocity: vec3f;
  var newScalars: vec4f;
  if (given) {
    newScalars = surroundingScalars(centerOf(site));
  } else {
    let center = vec3f(site.cell + shift) + 0.5;
    let moves = velocitiesOf(site.texel + shift) * (step.dt / batch.cellSize);
    let starts = facesOf(center, 1.0) - mat3x3f(moves[0], moves[1], moves[2]);
    newVelocity = sampleFaces(velocity, batch, site.slot, starts);
    newScalars = sampleCentered(scalars, batch, site.slot, center - moves[3]);
  }

  let pinned = pinnedFaces(site) | vec3(given);
  if (any(pinned)) {
    newVelocity = select(newVelocity, surroundingVelocity(centerOf(site)), pinned);
  }

  textureStore(velocityOut, site.ownTexel, withWalls(site, newVelocity));
  textureStore(scalarsOut, site.ownTexel, nearestHalf(newScalars));
}
