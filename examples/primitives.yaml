# The five primitives, each exact.
surfaces:
  table: {type: plane, origin: [-40, -40, 0], u-axis: [160, 0, 0], v-axis: [0, 150, 0]}
  tube: {type: cylinder, origin: [0, 70, 0], radius: 20, height: 60}
  funnel: {type: cone, origin: [80, 70, 0], radius: 26, height: 70}
  ball: {type: sphere, center: [0, 0, 25], radius: 25}
  ring: {type: torus, center: [80, 0, 9], radius: 24, tube-radius: 9}
