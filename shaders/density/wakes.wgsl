// How canopies and stars drag older smoke. See client/smoke/path/wakes.ts. Lengths are in cells, from the low
// corner of the job's brick.
struct Wake {
  center: vec3f,
  radius: f32,
  push: vec3f,
}

@group(0) @binding(18) var<storage, read> wakes: array<Wake>;

// The sum of curl(½ (1 − r²/R²)² push × r) over some wakes.
fn dragged(place: vec3f, first: u32, count: u32) -> vec3f {
  var moved = vec3f(0.0);
  for (var index = first; index < first + count; index++) {
    let wake = wakes[index];
    let offset = (place - wake.center) / wake.radius;
    let square = dot(offset, offset);
    let aside = 2.0 * dot(wake.push, offset) * offset;
    moved += max(1.0 - square, 0.0) * (wake.push * (1.0 - 3.0 * square) + aside);
  }
  return moved;
}
