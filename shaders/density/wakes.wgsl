// How canopies and stars drag older smoke. See client/smoke/path/wakes.ts. Lengths are in cells, from the low
// corner of the job's brick.
struct Wake {
  center: vec3f,
  radius: f32,
  push: vec3f,
}

@group(0) @binding(18) var<storage, read> wakes: array<Wake>;

// curl(½ (1 − r²/R²)² push × r).
fn pushAt(wake: Wake, place: vec3f) -> vec3f {
  let offset = (place - wake.center) / wake.radius;
  let square = dot(offset, offset);
  return max(1.0 - square, 0.0) * (wake.push * (1.0 - 3.0 * square) + 2.0 * dot(wake.push, offset) * offset);
}

// How far some wakes have moved the smoke that is now at a place. It is traced back through each, the last
// first.
fn dragged(place: vec3f, first: u32, count: u32) -> vec3f {
  var moved = vec3f(0.0);
  for (var index = first + count; index > first; index--) {
    let wake = wakes[index - 1u];
    moved += pushAt(wake, place - moved - 0.5 * pushAt(wake, place - moved));
  }
  return moved;
}
