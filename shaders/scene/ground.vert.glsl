uniform float hazeDepth;

// Metres: z as it would be if the valley ran straight.
attribute float across;

varying vec3 vColor;
varying vec2 vPlace;
varying float vAcross;
varying float vClearness;

void main() {
  vColor = color;
  vPlace = position.xz;
  vAcross = across;
  vClearness = exp(-length(position) / hazeDepth);
  gl_Position = projectionMatrix * (viewMatrix * vec4(position, 1.0));
}
