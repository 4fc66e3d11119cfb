name: two levels
levels:
  L1:
    elevation: 0
    vertices:
      - [0, 0, 0, ""]
      - [100, 0, 0, ""]
      - [100, 40, 0, ""]
      - [0, 40, 0, ""]
      - [20, 20, 0, dock, {is_charger: [4, true]}]
      - [80, 20, 0, ""]
      - [50, 15, 0, ""]
      - [50, 25, 0, ""]
    measurements:
      - [0, 1, {distance: [3, 10]}]
    floors:
      - {vertices: [0, 1, 2, 3]}
    walls:
      - [0, 1, {}]
      - [2, 3, {}]
    doors:
      - [6, 7, {name: [1, middle]}]
    lanes:
      - [4, 5, {bidirectional: [4, true], graph_idx: [2, 0]}]
      - [5, 4, {bidirectional: [4, true], graph_idx: [2, 1]}]
    fiducials:
      - [0, 0, a]
      - [100, 40, b]
  L2:
    elevation: 4
    vertices:
      - [50, 50, 0, desk]
      - [170, 50, 0, ""]
    lanes:
      - [1, 0, {bidirectional: [4, false]}]
    fiducials:
      - [10, 10, a]
      - [210, 90, b]
lifts:
  Lift: {x: 80, y: 20, yaw: 0, width: 2, depth: 2, reference_floor_name: L1, doors: {front: {width: 1.1}}}
