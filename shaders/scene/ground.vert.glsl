uniform float hazeDepth;

// 0 on the meadows by the river, 1 among the paddies.
attribute float farmland;

varying vec3 vColor;
varying vec2 vPlace;
varying float vFarmland;
varying float vClearness;

void main() {
  vColor = color;
  vPlace = position.xz;
  vFarmland = farmland;
  vClearness = exp(-length(position) / hazeDepth);
  gl_Position = projectionMatrix * (viewMatrix * vec4(position, 1.0));
}
