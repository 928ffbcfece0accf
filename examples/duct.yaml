# An air duct: a round pipe swept through two mitred corners, then blended into a flat nozzle.
curves:
  inlet: {type: circle, radius: 60, normal: [0, 0, 1]}
  route: {type: polyline, points: [[0, 0, 0], [0, 0, 260], [200, 0, 400], [420, 0, 400]]}
  mouth: {type: ellipse, center: [720, 0, 400], radii: [130, 28], normal: [1, 0, 0]}
surfaces:
  pipe: {type: sweep, profile: inlet, path: route}
  nozzle:
    type: loft
    curves: [{type: iso, surface: pipe, v: 1}, mouth]
    tangents: [[300, 0, 0], [300, 0, 0]]
shells:
  duct: {type: join, surfaces: [pipe, nozzle]}
