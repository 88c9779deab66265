// #include density/bricks.wgsl

// Empties the slots of new bricks.

@group(0) @binding(0) var<storage, read_write> cells: array<vec2u>;

@compute @workgroup_size(BRICK, BRICK)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let slot = jobs[group.x].slot;
  for (var z = 0; z < BRICK; z++) {
    cells[cellIndex(slot, vec3i(vec2i(column.xy), z))] = vec2u(0u);
  }
}
