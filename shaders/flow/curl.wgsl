// #include flow/site.wgsl

// Vorticity at cell centres (Yabana 2022, eq. 4.7), with its magnitude in w.

@group(0) @binding(3) var velocity: texture_3d<f32>;
@group(0) @binding(4) var vorticityOut: texture_storage_3d<rgba16float, write>;

// Twice the velocity at a cell's centre. Only the components along the two given axes are valid.
fn centered(texel: vec3i, first: vec3i, second: vec3i) -> vec3f {
  let beyondFirst = vec3f(first) * load(velocity, texel + first).xyz;
  let beyondSecond = vec3f(second) * load(velocity, texel + second).xyz;
  return load(velocity, texel).xyz + beyondFirst + beyondSecond;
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
    let alongX = centered(at + X, Y, Z) - centered(at - X, Y, Z);
    let alongY = centered(at + Y, X, Z) - centered(at - Y, X, Z);
    let alongZ = centered(at + Z, X, Y) - centered(at - Z, X, Y);
    curl = vec3f(alongY.z - alongZ.y, alongZ.x - alongX.z, alongX.y - alongY.x) / (4.0 * site.cellSize);
  }
  textureStore(vorticityOut, site.ownTexel, vec4f(curl, length(curl)));
}
