// Procedural eddies, too small for the global grid. Without them smoke goes smooth as soon as it leaves its
// local grid (Yabana 2022, section 6.3). Each octave slides through the air, so that no eddy winds smoke up
// for long. Each level of bricks has two, and these vectors have a component for each.
struct Octaves {
  tilesPerMetre: vec2f,
  // Metres a second for a texel of 1.
  speed: vec2f,
  // An octave sets in until smoke is this old, and has lost half its speed at that age.
  fullAge: vec2f,
  halfAge: vec2f,
  // For each octave, where in the tile the global grid's low corner is now.
  offsets: mat2x3f,
}

@group(0) @binding(15) var<uniform> octavesByLevel: array<Octaves, LEVELS>;
@group(0) @binding(16) var eddyTile: texture_3d<f32>;
@group(0) @binding(17) var repeating: sampler;

fn eddySpeeds(octaves: Octaves, age: f32) -> vec2f {
  return octaves.speed * saturate(age / octaves.fullAge) * octaves.halfAge / (octaves.halfAge + age);
}

fn eddies(octaves: Octaves, position: vec3f, speeds: vec2f) -> vec3f {
  let small =
    textureSampleLevel(eddyTile, repeating, position * octaves.tilesPerMetre.x + octaves.offsets[0], 0.0).xyz;
  let large =
    textureSampleLevel(eddyTile, repeating, position * octaves.tilesPerMetre.y + octaves.offsets[1], 0.0).xyz;
  return mat2x3f(small, large) * speeds;
}
