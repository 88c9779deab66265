// #include common/lattice.wgsl

// Pressure, divided by the air's density, lies in a buffer with the same ghost cells as the textures.
//
// A ghost cell holds twice the pressure on the open face before it, or zero behind a wall. Each cell then
// obeys: sum of its six neighbours − diagonal · its own = its source.
fn pressureIndex(cells: vec3i, slot: i32, cell: vec3i) -> i32 {
  let size = cells + 2;
  return ((slot * size.z + cell.z + 1) * size.y + cell.y + 1) * size.x + cell.x + 1;
}

fn pressureStrides(cells: vec3i) -> vec3i {
  return vec3i(1, cells.x + 2, (cells.x + 2) * (cells.y + 2));
}
