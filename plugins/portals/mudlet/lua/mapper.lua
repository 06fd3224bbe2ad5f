-- Draws the map from Room.Info. A room has the game's number, as it has in the game's map file.

mudlet = mudlet or {}
mudlet.mapper_script = true
Geyser.Mapper:new({ name = "runo.map", x = 0, y = 0, width = "100%", height = "45%" }, runo.panel)

-- Mudlet's number for each direction, and a step that way.
local DIRECTIONS = {
  n = { 1, 0, 1, 0 }, ne = { 2, 1, 1, 0 }, nw = { 3, -1, 1, 0 },
  e = { 4, 1, 0, 0 }, w = { 5, -1, 0, 0 },
  s = { 6, 0, -1, 0 }, se = { 7, 1, -1, 0 }, sw = { 8, -1, -1, 0 },
  u = { 9, 0, 0, 1 }, d = { 10, 0, 0, -1 },
  ["in"] = { 11, 1, 1, 0 }, out = { 12, -1, -1, 0 },
}

local last

-- Mudlet trims the name of an area.
local function areaNamed(padded)
  local name = padded:match("^%s*(.-)%s*$")
  return getAreaTable()[name] or addAreaName(name)
end

-- For a game that sends no coordinates: one step from the last room.
local function guessPosition(info)
  if not last or last.area ~= info.area or not roomExists(last.num) then return 0, 0, 0 end
  local x, y, z = getRoomCoordinates(last.num)
  for name, to in pairs(last.exits) do
    local way = DIRECTIONS[name]
    if way and to == info.num then return x + way[2], y + way[3], z + way[4] end
  end
  return x + 2, y, z
end

local function place(info, isNew)
  local x, y, z = (info.coords or ""):match(",(-?%d+),(-?%d+),(-?%d+)$")
  if not x and not isNew then return end
  if not x then x, y, z = guessPosition(info) end
  setRoomArea(info.num, areaNamed(info.area))
  setRoomCoordinates(info.num, tonumber(x), tonumber(y), tonumber(z))
end

-- An exit to a room that is not on the map yet is drawn as a stub.
local function link(info)
  for name, way in pairs(DIRECTIONS) do
    local to = info.exits[name]
    local known = to ~= nil and roomExists(to)
    setExit(info.num, known and to or -1, way[1])
    setExitStub(info.num, way[1], to ~= nil and not known)
  end
  clearSpecialExits(info.num)
  for name, to in pairs(info.exits) do
    if not DIRECTIONS[name] and roomExists(to) then addSpecialExit(info.num, to, name) end
  end
end

local seen = {}

runo.on("Room.Info", function(info)
  local isNew = not roomExists(info.num)
  if isNew then addRoom(info.num) end
  setRoomName(info.num, info.name)
  place(info, isNew)
  link(info)
  last = { num = info.num, area = info.area, exits = info.exits }
  seen[info.num] = last
  if isNew then
    for _, room in pairs(seen) do
      for _, to in pairs(room.exits) do
        if to == info.num and roomExists(room.num) then link(room) end
      end
    end
  end
  centerview(info.num)
end)

-- Mudlet calls this when a room on the map is double-clicked.
function doSpeedWalk()
  for _, step in ipairs(speedWalkDir) do send(step) end
end
