zone: harbour
name: The Harbour
rooms:
  quay:
    name: Salt Quay
    description: Gulls quarrel over the nets. The market lies north.
    exits: { north: market }
  market:
    name: Fish Market
    description: Wet slabs gleam under a patched awning.
    exits: { south: quay }
