// #include flow/site.wgsl

// The acceleration of vorticity confinement at cell centres (Yabana 2022, eq. 4.8 to 4.10).

@group(0) @binding(3) var vorticity: texture_3d<f32>;
@group(0) @binding(4) var confinementOut: texture_storage_3d<rgba16float, write>;

fn rise(texel: vec3i, axis: vec3i) -> f32 {
  return load(vorticity, texel + axis).w - load(vorticity, texel - axis).w;
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = siteOf(id);
  if (!site.exists) {
    return;
  }

  var acceleration = vec3f(0.0);
  if (!outside(site.cell, batch.cells)) {
    let gradient = vec3f(rise(site.texel, X), rise(site.texel, Y), rise(site.texel, Z));
    let towardCore = gradient / (length(gradient) + 0.01);
    let curl = load(vorticity, site.texel).xyz;
    acceleration =
      step.confinement * grids[site.grid].confinementShare * batch.cellSize * cross(towardCore, curl);
  }
  textureStore(confinementOut, site.ownTexel, vec4f(acceleration, 0.0));
}
