// #include flow/site.wgsl

// Vorticity at cell centres (Yabana 2022, eq. 4.7), with its magnitude in w.

@group(0) @binding(3) var velocity: texture_3d<f32>;
@group(0) @binding(4) var vorticityOut: texture_storage_3d<rgba16float, write>;

// Difference of the staggered velocity across two cells.
fn across(texel: vec3i, axis: vec3i) -> vec3f {
  return textureLoad(velocity, texel + axis, 0).xyz - textureLoad(velocity, texel - axis, 0).xyz;
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let site = siteOf(id);
  if (!site.exists) {
    return;
  }

  var curl = vec3f(0.0);
  if (!outside(site.cell, batch.cells)) {
    let at = site.texel;
    let alongX = across(at, X);
    let alongY = across(at, Y);
    let alongZ = across(at, Z);
    curl.x = alongY.z + across(at + Z, Y).z - alongZ.y - across(at + Y, Z).y;
    curl.y = alongZ.x + across(at + X, Z).x - alongX.z - across(at + Z, X).z;
    curl.z = alongX.y + across(at + Y, X).y - alongY.x - across(at + X, Y).x;
    curl /= 4.0 * batch.cellSize;
  }
  textureStore(vorticityOut, site.ownTexel, vec4f(curl, length(curl)));
}
