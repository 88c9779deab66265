// Fills a repeating tile with a random velocity field of one scale and no divergence: a sum of plane waves,
// each moving the air across its own direction. A component's root mean square is about 0.25.

@group(0) @binding(0) var tileOut: texture_storage_3d<rgba8snorm, write>;

struct EddyWave {
  // Whole turns across the tile.
  turns: vec3f,
  phase: f32,
  amplitude: vec3f,
}

@group(0) @binding(1) var<storage, read> waves: array<EddyWave>;

@compute @workgroup_size(4, 4, 4)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let position = (vec3f(id) + 0.5) / vec3f(textureDimensions(tileOut));
  var velocity = vec3f(0.0);
  for (var index = 0u; index < arrayLength(&waves); index++) {
    let wave = waves[index];
    velocity += wave.amplitude * sin(radians(360.0) * (fract(dot(wave.turns, position) + wave.phase) - 0.5));
  }
  textureStore(tileOut, id, vec4f(velocity, 0.0));
}
