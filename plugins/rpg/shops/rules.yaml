currency: { one: coin, many: coins }

# What a new character has in their purse.
start: 20
