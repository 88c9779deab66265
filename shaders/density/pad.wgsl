// #include density/bricks.wgsl

// Copies a brick to the padded texture, with an apron of its neighbours' cells.

@group(0) @binding(0) var<storage, read> cells: array<vec2u>;
@group(0) @binding(1) var paddedOut: texture_storage_3d<rgba16float, write>;

@compute @workgroup_size(PADDED, PADDED)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) column: vec3u) {
  let job = jobs[group.x];
  let origin = paddedOrigin(job.slot);

  let slots = columnSlots(job, vec2i(column.xy) - 1);
  for (var z = -1; z <= BRICK; z++) {
    let cell = vec3i(vec2i(column.xy) - 1, z);
    let slot = slotInColumn(slots, z);

    var value = vec4f(0.0);
    if (slot != NO_BRICK) {
      value = unpackCell(cells[cellIndex(slot, cell)]);
    }
    textureStore(paddedOut, origin + cell, value);
  }
}
