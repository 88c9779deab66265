// In a grid pass, x runs over a whole plane of cells, y over the planes and z over the grids.
fn cellOf(id: vec3u, width: i32) -> vec3i {
  let row = i32(id.x) / width;
  return vec3i(i32(id.x) - row * width, row, i32(id.y));
}

fn outside(cell: vec3i, cells: vec3i) -> bool {
  return any(cell < vec3i(0)) || any(cell >= cells);
}

const X = vec3i(1, 0, 0);
const Y = vec3i(0, 1, 0);
const Z = vec3i(0, 0, 1);
