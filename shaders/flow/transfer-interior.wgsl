// #include flow/overlap.wgsl

// Interior transfer of velocity, heat and smoke from the local grids to the global grid.

@group(0) @binding(3) var velocity: texture_3d<f32>;
@group(0) @binding(4) var scalars: texture_3d<f32>;
@group(0) @binding(5) var childVelocity: texture_3d<f32>;
@group(0) @binding(6) var childScalars: texture_3d<f32>;
@group(0) @binding(7) var velocityOut: texture_storage_3d<rgba16float, write>;
@group(0) @binding(8) var scalarsOut: texture_storage_3d<rgba16float, write>;

// `stagger` leads from a position to where the field keeps the component that is wanted.
fn overwritten(value: vec4f, field: texture_3d<f32>, grid: u32, center: vec3f, stagger: vec3f) -> vec4f {
  let overlap = overlapOf(grid, center - stagger * batch.cellSize, batch.cellSize);
  if (overlap.share == 0.0) {
    return value;
  }

  var sum = vec4f(0.0);
  for (var index = 0; index < SAMPLES; index++) {
    sum += sampleCentered(field, child, childGrids[grid].slot, samplePoint(overlap, index) + stagger);
  }
  return mix(value, sum / SAMPLES, overlap.share);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = siteOf(id);
  if (!site.exists) {
    return;
  }

  let center = centerOf(site);
  var newVelocity = load(velocity, site.texel);
  var newScalars = load(scalars, site.texel);

  let reach = batch.cellSize;
  var grid = nextNear(0u, center, reach);
  for (; grid < children.count; grid = nextNear(grid + 1u, center, reach)) {
    newVelocity.x = overwritten(newVelocity, childVelocity, grid, center, 0.5 * vec3f(X)).x;
    newVelocity.y = overwritten(newVelocity, childVelocity, grid, center, 0.5 * vec3f(Y)).y;
    newVelocity.z = overwritten(newVelocity, childVelocity, grid, center, 0.5 * vec3f(Z)).z;
    newScalars = overwritten(newScalars, childScalars, grid, center, vec3f(0.0));
  }

  textureStore(velocityOut, site.ownTexel, withWalls(site, newVelocity.xyz));
  textureStore(scalarsOut, site.ownTexel, nearestHalf(newScalars));
}
