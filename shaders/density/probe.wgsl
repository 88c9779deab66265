// #include density/combined-flow.wgsl

// Replaces each position, in metres from the global grid's low corner, with the air's velocity there.
struct Counts {
  points: u32,
  grids: u32,
}

@group(0) @binding(1) var<uniform> counts: Counts;
@group(0) @binding(2) var<storage, read_write> points: array<vec4f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= counts.points) {
    return;
  }

  let position = points[id.x].xyz;
  let global = globalFlow(position);
  var velocity = global;
  for (var grid = 0u; grid < counts.grids; grid++) {
    velocity = withLocalFlow(velocity, global, position, localGrid(grid));
  }
  points[id.x] = vec4f(velocity, 0.0);
}
