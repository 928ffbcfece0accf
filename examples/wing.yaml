# A tapered, twisted wing between two NACA sections. Try: --set span=1200
loftsman: 1
units: mm
params: {span: 900, chord: 240}
curves:
  root: {type: airfoil, naca: "2412", chord: chord}
  tip:
    type: airfoil
    naca: "0010"
    chord: chord * 0.55
    transform: [{rotate: {axis: [0, 0, 1], angle: 3}}, {translate: [60, 0, span]}]
surfaces:
  skin: {type: loft, curves: [root, tip]}
shells:
  wing: {type: join, surfaces: [skin], cap: true}
