uniform sampler2D print;

varying vec2 vUv;
varying vec3 vDye;
varying vec3 vLight;

const vec3 COTTON = vec3(1.0, 0.98, 0.94);

void main() {
  gl_FragColor = vec4(mix(vDye, COTTON, texture2D(print, vUv).r) * vLight, 1.0);
}
