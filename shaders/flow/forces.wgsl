// #include flow/site.wgsl

// External forces (Yabana 2022, eq. 4.5 and 4.6), cooling (eq. 4.3), the canister's jet, the canopy and a
// bang's heat.

@group(0) @binding(3) var velocity: texture_3d<f32>;
@group(0) @binding(4) var scalars: texture_3d<f32>;
@group(0) @binding(5) var confinement: texture_3d<f32>;
@group(0) @binding(6) var velocityOut: texture_storage_3d<rgba16float, write>;
@group(0) @binding(7) var scalarsOut: texture_storage_3d<rgba16float, write>;

// How fully air takes on the jet's state, per second, on the jet's axis.
const JET_MIXING = 25.0;

// Share of the air at a position that the jet has replaced, along the whole stretch flown in this step.
fn jetShare(grid: Grid, position: vec3f) -> f32 {
  let flown = grid.jetEnd - grid.jetStart;
  let along = saturate(dot(position - grid.jetStart, flown) / (dot(flown, flown) + 1e-6));
  let offset = (position - grid.jetStart - along * flown) / grid.jetRadius;
  let profile = saturate(1.0 - dot(offset, offset));
  let exposure = step.dt * grid.jetRadius / (grid.jetRadius + length(flown));
  return 1.0 - exp(-JET_MIXING * exposure * profile * profile);
}

// 1 inside the canopy's dome, where the air is trapped, with an edge one cell wide.
fn canopyShare(grid: Grid, position: vec3f) -> f32 {
  let offset = position - grid.canopyCenter;
  let depth = min(grid.canopyRadius - length(offset), dot(offset, grid.canopyAxis));
  return saturate(0.5 + depth / grid.cellSize);
}

fn confinementOnFaces(texel: vec3i) -> vec3f {
  let u = load(confinement, texel - X).x;
  let v = load(confinement, texel - Y).y;
  let w = load(confinement, texel - Z).z;
  return 0.5 * (load(confinement, texel).xyz + vec3f(u, v, w));
}

fn accelerated(site: Site, before: vec3f, here: vec4f) -> vec3f {
  let onFace = 0.5 * (here + load(scalars, site.texel - Y));
  var acceleration = vec3f(0.0, batch.buoyancy * onFace.x - batch.smokeWeight * onFace.y, 0.0);
  if (batch.confined == 1u) {
    acceleration += confinementOnFaces(site.texel);
  }
  return driven(centerOf(site), before) + step.dt * acceleration;
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = siteOf(id);
  if (!site.exists) {
    return;
  }

  let before = load(velocity, site.texel).xyz;
  var after = before;
  var here = load(scalars, site.texel);

  if (!outside(site.cell, batch.cells)) {
    let grid = grids[site.grid];
    after = accelerated(site, before, here);
    here *= exp(-step.dt * vec4f(grid.cooling, batch.smokeFading, 0.0, 0.0));

    let center = centerOf(site);
    let faces = facesOf(center, site.cellSize);
    if (batch.jets == 1u && grid.jetRadius > 0.0) {
      let shares = vec3f(jetShare(grid, faces[0]), jetShare(grid, faces[1]), jetShare(grid, faces[2]));
      after = mix(after, grid.jetVelocity, shares);
      here = mix(here, vec4f(grid.jetTemperature, grid.jetSmoke, 0.0, 0.0), jetShare(grid, center));
    }
    if (batch.jets == 1u && grid.bangRadius > 0.0) {
      let depth = grid.bangRadius - distance(center, grid.bangCenter);
      here.x += grid.bangTemperature * saturate(0.5 + depth / site.cellSize);
    }
    if (batch.canopies == 1u && grid.canopyRadius > 0.0) {
      let across = vec2f(canopyShare(grid, faces[0]), canopyShare(grid, faces[1]));
      after = mix(after, grid.canopyVelocity, vec3f(across, canopyShare(grid, faces[2])));
    }
  }

  textureStore(velocityOut, site.ownTexel, withWalls(site, select(after, before, pinnedFaces(site))));
  textureStore(scalarsOut, site.ownTexel, nearestHalf(here));
}
