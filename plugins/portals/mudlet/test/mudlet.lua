-- Stands in for the part of Mudlet's API that the package uses. Any other call is an error.

gmcp = {}
local rooms, areas, windows, handlers, here, border = {}, {}, {}, {}, nil, 0

function registerAnonymousEventHandler(event, run)
  table.insert(handlers, { event = event, run = run })
  return #handlers
end
function killAnonymousEventHandler(id) handlers[id].event = nil end
function raiseEvent(event, ...)
  for _, handler in ipairs(handlers) do
    if handler.event == event then handler.run(event, ...) end
  end
end
function setBorderRight(width) border = width end

function roomExists(id) return rooms[id] ~= nil end
function addRoom(id) rooms[id] = { exits = {}, stubs = {} } end
function setRoomName(id, name) rooms[id].name = name end
function getAreaTable() return areas end
function addAreaName(name)
  table.insert(areas, name)
  areas[name] = #areas
  return #areas
end
function setRoomArea(id, area) rooms[id].area = assert(areas[area]) end
function setRoomCoordinates(id, ...) rooms[id].at = { ... } end
function getRoomCoordinates(id) return unpack(rooms[id].at) end
function setExit(from, to, way) rooms[from].exits[way] = to ~= -1 and assert(rooms[to]) or nil end
function setExitStub(id, way, on) rooms[id].stubs[way] = on or nil end
function clearSpecialExits(id) rooms[id].special = {} end
function addSpecialExit(from, to, command) rooms[from].special[command] = assert(rooms[to]) end
function centerview(id) here = rooms[id] end

local Window = {}
function Window:show() self.hidden = false end
function Window:hide() self.hidden = true end
function Window:move() end
function Window:resize() end
function Window:setColor() end
function Window:setValue(_, _, text) self.text = text end
function Window:setClickCallback(click) self.click = click end
function Window:echo(text) self.text = (self.kind == "MiniConsole" and self.text or "") .. text end

Geyser = {}
for _, kind in ipairs({ "Container", "HBox", "Mapper", "Gauge", "Label", "MiniConsole" }) do
  Geyser[kind] = {
    new = function(_, options)
      windows[options.name] = setmetatable({ kind = kind, text = "" }, { __index = Window })
      return windows[options.name]
    end,
  }
end

function receive(name, value)
  local parent = gmcp
  for key in name:gmatch("([^.]+)%.") do
    parent[key] = parent[key] or {}
    parent = parent[key]
  end
  parent[name:match("[^.]+$")] = value
  raiseEvent("gmcp." .. name)
end

function click(name) windows[name].click() end

function report()
  print("border " .. border .. ", in " .. here.name)
  for _, room in pairs(rooms) do
    local x, y = room.at[1] - here.at[1], room.at[2] - here.at[2]
    print(("%s in %s at %d,%d"):format(room.name, room.area, x, y))
    for way, to in pairs(room.exits) do print(room.name .. " exit " .. way .. " to " .. to.name) end
    for way, to in pairs(room.special) do print(room.name .. " exit " .. way .. " to " .. to.name) end
    for way in pairs(room.stubs) do print(room.name .. " stub " .. way) end
  end
  for name, window in pairs(windows) do
    if not window.hidden then print(name .. ": " .. window.text) end
  end
end
