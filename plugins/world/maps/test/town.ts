export const town = `
zone: town
name: Tarn & Town
rooms:
  square:
    name: Square
    environment: city
    exits: { north: lane, east: "wood:edge", west: { to: shop, door: true }, south: { to: den, hidden: true }, ferry: isle }
  lane: { name: Lane, exits: { south: square, north: gate, southwest: shop, east: pit } }
  gate: { name: Gate, exits: { south: lane, up: tower } }
  tower: { name: 'The "Tower" <top>', exits: { down: gate } }
  shop: { name: Shop, exits: { east: square, northeast: lane } }
  pit: { name: Pit }
  den: { name: Den, exits: { north: square } }
  isle: { name: Isle, exits: { ferry: square } }
`;

export const wood = `
zone: wood
rooms:
  edge: { name: Edge, exits: { west: "town:square", east: deep } }
  deep: { name: Deep, exits: { west: edge } }
`;
