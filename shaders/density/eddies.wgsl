// Eddies too small for the global grid. Without them smoke goes smooth as soon as it leaves its local grid
// (Yabana 2022, section 6.3). Each octave slides through the air, so that no eddy winds smoke up for long.
struct Octave {
  // Where in the tile the global grid's low corner is now.
  offset: vec3f,
  tilesPerMetre: f32,
  // Metres a second for a texel of 1.
  speed: f32,
  // The octave sets in until smoke is this old, and has lost half its speed at that age.
  fullAge: f32,
  halfAge: f32,
}

@group(0) @binding(15) var<storage, read> octaves: array<Octave, EDDY_OCTAVES>;
@group(0) @binding(16) var eddyTile: texture_3d<f32>;
@group(0) @binding(17) var repeating: sampler;

fn eddies(position: vec3f, age: f32) -> vec3f {
  var velocity = vec3f(0.0);
  for (var index = 0; index < EDDY_OCTAVES; index++) {
    let octave = octaves[index];
    let speed = octave.speed * saturate(age / octave.fullAge) * octave.halfAge / (octave.halfAge + age);
    let place = position * octave.tilesPerMetre + octave.offset;
    velocity += speed * textureSampleLevel(eddyTile, repeating, place, 0.0).xyz;
  }
  return velocity;
}
