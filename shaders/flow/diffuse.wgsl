// #include flow/site.wgsl

// One Jacobi sweep of implicit viscosity (Yabana 2022, eq. 4.12) and implicit heat diffusion (eq. 4.3).

@group(0) @binding(3) var velocity: texture_3d<f32>;
@group(0) @binding(4) var scalars: texture_3d<f32>;
@group(0) @binding(5) var velocityGuess: texture_3d<f32>;
@group(0) @binding(6) var scalarsGuess: texture_3d<f32>;
@group(0) @binding(7) var velocityOut: texture_storage_3d<rgba16float, write>;
@group(0) @binding(8) var scalarsOut: texture_storage_3d<rgba16float, write>;

fn swept(given: vec4f, guess: texture_3d<f32>, site: Site, diffusivity: f32) -> vec4f {
  let texel = site.texel;
  let strength = diffusivity * step.dt / (site.cellSize * site.cellSize);
  var around = load(guess, texel - X) + load(guess, texel + X);
  around += load(guess, texel - Y) + load(guess, texel + Y);
  around += load(guess, texel - Z) + load(guess, texel + Z);
  return (given + strength * around) / (1.0 + 6.0 * strength);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = siteOf(id);
  if (!site.exists) {
    return;
  }

  var newVelocity = load(velocity, site.texel);
  var newScalars = load(scalars, site.texel);
  if (!outside(site.cell, batch.cells)) {
    let viscous = swept(newVelocity, velocityGuess, site, batch.viscosity);
    newVelocity = select(viscous, newVelocity, vec4(pinnedFaces(site), true));
    newScalars = swept(newScalars, scalarsGuess, site, batch.heatDiffusivity);
  }

  textureStore(velocityOut, site.ownTexel, withWalls(site, newVelocity.xyz));
  textureStore(scalarsOut, site.ownTexel, nearestHalf(newScalars));
}
