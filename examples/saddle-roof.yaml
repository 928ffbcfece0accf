# A saddle roof: the Coons patch between two arches and two hanging edges, all circular arcs.
units: m
params: {rise: 7, sag: 3}
curves:
  south: {type: arc, points: [[-15, -20, 8], [0, -23, 8 + rise], [15, -20, 8]]}
  north: {type: arc, points: [[-15, 20, 8], [0, 23, 8 + rise], [15, 20, 8]]}
  west: {type: arc, points: [[-15, -20, 8], [-15, 0, 8 - sag], [-15, 20, 8]]}
  east: {type: arc, points: [[15, -20, 8], [15, 0, 8 - sag], [15, 20, 8]]}
surfaces:
  roof: {type: coons, curves: [south, north, west, east]}
