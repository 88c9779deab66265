// Gradient noise (Perlin 2002), from about −1 to 1. An integer hash stands in for the table of permutations.

fn gradientAt(corner: vec3i, offset: vec3f) -> f32 {
  let mixed = dot(bitcast<vec3u>(corner), vec3u(73856093u, 19349663u, 83492791u));
  let hash = ((mixed ^ (mixed >> 15u)) * 2654435761u) >> 8u;

  // One of the twelve directions to the middles of a cube's edges.
  let signs = select(vec2f(-1.0), vec2f(1.0), vec2((hash & 1u) == 0u, (hash & 2u) == 0u));
  let pairs = array(offset.xy, offset.yz, offset.zx);
  return dot(signs, pairs[(hash >> 2u) % 3u]);
}

fn perlin(place: vec3f) -> f32 {
  let corner = vec3i(floor(place));
  let within = fract(place);
  let eased = within * within * within * (within * (6.0 * within - 15.0) + 10.0);

  var sum = 0.0;
  for (var index = 0; index < 8; index++) {
    let toward = vec3i(index & 1, (index >> 1) & 1, index >> 2);
    let weights = select(1.0 - eased, eased, toward == vec3i(1));
    sum += weights.x * weights.y * weights.z * gradientAt(corner + toward, within - vec3f(toward));
  }
  return sum;
}
