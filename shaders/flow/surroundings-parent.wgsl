// #include flow/site.wgsl

// The surroundings of a local grid: boundary transfer from the global grid (Yabana 2022, section 4.2.1).
// The host supplies the constant `parent`.
@group(0) @binding(11) var parentVelocity: texture_3d<f32>;
@group(0) @binding(12) var parentScalars: texture_3d<f32>;

fn surroundingVelocity(center: vec3f, cellSize: f32) -> vec3f {
  let faces = facesOf(center / parent.cellSize, cellSize / parent.cellSize);
  return sampleFaces(parentVelocity, parent, 0, faces);
}

fn surroundingScalars(center: vec3f) -> vec4f {
  return sampleCentered(parentScalars, parent, 0, center / parent.cellSize);
}

// The wind reaches a local grid through its boundary alone.
fn driven(center: vec3f, velocity: vec3f) -> vec3f {
  return velocity;
}
