# A rough strip, matched to a deck at one edge and to a circular gunwale at the other.
# Try: loftsman check examples/fairing.yaml --require G2
loftsman: 1
surfaces:
  deck:
    type: bezier
    points:
      - [[-60, 0, 40], [-60, 40, 48], [-60, 80, 40]]
      - [[-30, 0, 42], [-30, 40, 52], [-30, 80, 42]]
      - [[0, 0, 38], [0, 40, 46], [0, 80, 38]]
  gunwale:
    type: extrude
    curve: {type: arc, points: [[50, 0, 10], [56, 0, -5], [50, 0, -25]]}
    direction: [0, 80, 0]
  strip:
    type: bezier
    points:
      - [[1, 0, 38], [1, 80, 38]]
      - [[30, 0, 32], [30, 80, 32]]
      - [[49, 0, 11], [49, 80, 11]]
  half: {type: match, surface: strip, edge: u0, to: deck, to-edge: u1, continuity: G2}
  fairing: {type: match, surface: half, edge: u1, to: gunwale, to-edge: u0, continuity: G2}
shells:
  side: {type: join, surfaces: [deck, fairing, gunwale]}
