// #include flow/site.wgsl

// Semi-Lagrangian advection (Yabana 2022, eq. 4.11) on a moving grid. The backtrace follows the velocity
// relative to the grid (eq. 4.16) while the stored velocity stays absolute, so eq. 4.17 has nothing to undo.
// The boundary, and cells that the grid has just reached, take their values from the surroundings.

@group(0) @binding(3) var velocity: texture_3d<f32>;
@group(0) @binding(4) var scalars: texture_3d<f32>;
@group(0) @binding(5) var velocityOut: texture_storage_3d<rgba16float, write>;
@group(0) @binding(6) var scalarsOut: texture_storage_3d<rgba16float, write>;

fn departure(slot: i32, position: vec3f) -> vec3f {
  return position - sampleVelocity(velocity, batch, slot, position) * batch.dt / batch.cellSize;
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = siteOf(id);
  if (!site.exists) {
    return;
  }

  let before = vec3f(site.cell) + 0.5 + grids[site.grid].shift;
  let arrived = grids[site.grid].fresh == 1u || outside(vec3i(floor(before)), batch.cells);
  let given = arrived || outside(site.cell, batch.cells);

  var newVelocity: vec3f;
  var newScalars: vec4f;
  if (given) {
    newScalars = surroundingScalars(centerOf(site));
  } else {
    let faces = facesOf(before, 1.0);
    let slot = site.slot;
    let starts = mat3x3f(departure(slot, faces[0]), departure(slot, faces[1]), departure(slot, faces[2]));
    newVelocity = sampleFaces(velocity, batch, slot, starts);
    newScalars = sampleCentered(scalars, batch, slot, departure(slot, before));
  }

  let pinned = pinnedFaces(site) | vec3(given);
  if (any(pinned)) {
    newVelocity = select(newVelocity, surroundingVelocity(centerOf(site)), pinned);
  }

  textureStore(velocityOut, site.ownTexel, withWalls(site, newVelocity));
  textureStore(scalarsOut, site.ownTexel, nearestHalf(newScalars));
}
