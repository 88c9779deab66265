// Eddies too small for the global grid. Without them smoke goes smooth as soon as it leaves its local grid
// (Yabana 2022, section 6.3). Each of three octaves slides through the air, so that no eddy winds smoke
// up for long. The host supplies the constant `octaves`, whose vectors have one component for each.
struct Octaves {
  tilesPerMetre: vec3f,
  // Metres a second for a texel of 1.
  speed: vec3f,
  // An octave sets in until smoke is this old, and has lost half its speed at that age.
  fullAge: vec3f,
  halfAge: vec3f,
}

struct Slides {
  // For each octave, where in the tile the global grid's low corner is now.
  offsets: mat3x3f,
}

@group(0) @binding(15) var<uniform> slides: Slides;
@group(0) @binding(16) var eddyTile: texture_3d<f32>;
@group(0) @binding(17) var repeating: sampler;

fn eddies(position: vec3f, age: f32, offsets: mat3x3f) -> vec3f {
  let scale = octaves.tilesPerMetre;
  let small = textureSampleLevel(eddyTile, repeating, position * scale.x + offsets[0], 0.0).xyz;
  let middle = textureSampleLevel(eddyTile, repeating, position * scale.y + offsets[1], 0.0).xyz;
  let large = textureSampleLevel(eddyTile, repeating, position * scale.z + offsets[2], 0.0).xyz;

  let speeds = octaves.speed * saturate(age / octaves.fullAge) * octaves.halfAge / (octaves.halfAge + age);
  return mat3x3f(small, middle, large) * speeds;
}
