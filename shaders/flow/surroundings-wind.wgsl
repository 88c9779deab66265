// #include flow/site.wgsl

// The surroundings of the global grid: the server's wind, less its mean. See shared/wind/wind.ts.
struct Wind {
  // The mean wind times the shear.
  sheared: vec3f,
  // Height of the grid's low corner.
  baseHeight: f32,
  // Share of its distance from the wind that the air gives up in this step.
  relaxation: f32,
}

struct GustWave {
  // Radians per metre.
  waveVector: vec3f,
  // Radians, at the grid's low corner, now.
  phase: f32,
  amplitude: vec3f,
  // Radians a second.
  frequency: f32,
}

@group(0) @binding(10) var<uniform> wind: Wind;
@group(0) @binding(11) var<uniform> gusts: array<GustWave, GUST_WAVES>;

fn windOnFaces(center: vec3f, secondsAgo: f32) -> vec3f {
  let faces = facesOf(center, batch.cellSize);
  let heights = max(vec3f(faces[0].y, faces[1].y, faces[2].y) + wind.baseHeight, vec3f(0.0));
  let reference = REFERENCE_HEIGHT / (REFERENCE_HEIGHT + HALF_SPEED_HEIGHT);
  var velocity = wind.sheared * (heights / (heights + HALF_SPEED_HEIGHT) / reference - 1.0);

  for (var index = 0; index < GUST_WAVES; index++) {
    let wave = gusts[index];
    velocity += wave.amplitude * sin(wave.waveVector * faces + wave.phase - wave.frequency * secondsAgo);
  }
  return velocity;
}

fn surroundingVelocity(center: vec3f, cellSize: f32) -> vec3f {
  return windOnFaces(center, 0.0);
}

fn surroundingScalars(center: vec3f) -> vec4f {
  return vec4f(0.0);
}

// The gusts that push the canopies push this air too, and whatever else stirs it dies away.
fn driven(center: vec3f, velocity: vec3f) -> vec3f {
  return windOnFaces(center, 0.0) + (velocity - windOnFaces(center, step.dt)) * (1.0 - wind.relaxation);
}
