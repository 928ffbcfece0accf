# A shell chair: a sixteen-point seat, a bicubic Coons back, and a blend that is tangent to both.
surfaces:
  seat:
    type: sixteen-point
    points:
      - [[-230, 0, 440], [-240, 130, 470], [-235, 260, 465], [-215, 380, 465]]
      - [[-80, -25, 420], [-80, 120, 440], [-80, 255, 428], [-75, 390, 430]]
      - [[80, -25, 420], [80, 120, 440], [80, 255, 428], [75, 390, 430]]
      - [[230, 0, 440], [240, 130, 470], [235, 260, 465], [215, 380, 465]]
  back:
    type: coons-bicubic
    curves:
      - {type: bezier, points: [[-205, 440, 560], [0, 540, 540], [205, 440, 560]]}
      - {type: bezier, points: [[-180, 510, 820], [0, 600, 900], [180, 510, 820]]}
      - {type: bezier, points: [[-205, 440, 560], [-215, 460, 700], [-180, 510, 820]]}
      - {type: bezier, points: [[205, 440, 560], [215, 460, 700], [180, 510, 820]]}
  bend:
    type: blend
    curves: [{type: iso, surface: seat, v: 1}, {type: iso, surface: back, v: 0}]
    tangents: [{from: seat, edge: v1, scale: 0.4}, {from: back, edge: v0, scale: 0.5}]
shells:
  chair: {type: join, surfaces: [seat, bend, back]}
