# A trefoil knot: a circle swept round a closed path in space.
curves:
  path:
    type: interpolate
    closed: true
    points:
      - [0, -10, 0]
      - [22.3, -1.3, -10]
      - [26, 15, 0]
      - [10, 20, 10]
      - [-8.7, 5, 0]
      - [-12.3, -18.7, -10]
      - [0, -30, 0]
      - [12.3, -18.7, 10]
      - [8.7, 5, 0]
      - [-10, 20, -10]
      - [-26, 15, 0]
      - [-22.3, -1.3, 10]
surfaces:
  knot:
    type: sweep
    profile: {type: circle, center: [0, -10, 0], radius: 4, normal: [5, 0, -3]}
    path: path
    tolerance: 0.001
