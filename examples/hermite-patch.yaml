# A bicubic Hermite patch: four corners, the tangents there, and no twist.
# Try: loftsman eval hermite-patch.yaml patch --grid 5x5
surfaces:
  patch:
    type: hermite
    points: [[[0, 0, 1], [0, 2, 2]], [[4, 0, 4], [4, 2, 3]]]
    du: [[[1, 1, 1], [1, 1, 1]], [[1, 1, 1], [1, 1, 1]]]
    dv: [[[1, 1, 1], [1, 1, 1]], [[1, 1, 1], [1, 1, 1]]]
    twists: [[[0, 0, 0], [0, 0, 0]], [[0, 0, 0], [0, 0, 0]]]
