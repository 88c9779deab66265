// #include density/bricks.wgsl

// Empties the slots of new bricks.

@group(0) @binding(0) var<storage, read_write> cells: array<vec2u>;
@group(0) @binding(1) var<storage, read_write> lit: array<u32>;

@compute @workgroup_size(BRICK, BRICK)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let slot = jobs[group.x].slot;
  for (var z = 0; z < BRICK; z++) {
    let index = cellIndex(slot, vec3i(vec2i(column.xy), z));
    cells[index] = vec2u(0u);
    lit[index] = 0u;
  }
}
