// #include flow/site.wgsl
// #include pressure/storage.wgsl

// Subtracts the pressure gradient (Yabana 2022, eq. 4.14).

@group(0) @binding(3) var velocity: texture_3d<f32>;
@group(0) @binding(4) var<storage, read> pressure: array<f32>;
@group(0) @binding(5) var velocityOut: texture_storage_3d<rgba16float, write>;

// Rise in pressure across the low face of a cell, on one axis.
fn rise(site: Site, axis: vec3i) -> f32 {
  let cellInside = !outside(site.cell, batch.cells);
  let belowInside = !outside(site.cell - axis, batch.cells);
  if (!cellInside && !belowInside) {
    return 0.0;
  }

  let here = pressure[pressureIndex(batch.cells, site.slot, site.cell)];
  let below = pressure[pressureIndex(batch.cells, site.slot, site.cell - axis)];
  return select(here - below, here, cellInside) - select(below - here, below, belowInside);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = siteOf(id);
  if (!site.exists) {
    return;
  }

  let gradient = vec3f(rise(site, X), rise(site, Y), rise(site, Z)) / site.cellSize;
  let projected = load(velocity, site.texel).xyz - step.dt * gradient;
  textureStore(velocityOut, site.ownTexel, withWalls(site, projected));
}
