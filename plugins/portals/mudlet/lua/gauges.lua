-- A gauge for each value in Char.Vitals that has a maximum, as hp has maxhp.

local COLOURS = { hp = { 170, 40, 40 }, xp = { 140, 110, 20 } }
local OTHER = { 40, 90, 170 }

local box = Geyser.Container:new({ name = "runo.gauges", x = 0, y = "45%", width = "100%", height = "15%" }, runo.panel)
local gauges = {}

local function namesIn(vitals)
  local names = {}
  for name, value in pairs(vitals) do
    if tonumber(value) and tonumber(vitals["max" .. name]) then table.insert(names, name) end
  end
  table.sort(names)
  return names
end

runo.on("Char.Vitals", function(vitals)
  for name, gauge in pairs(gauges) do
    if not vitals["max" .. name] then gauge:hide() end
  end
  local names = namesIn(vitals)
  for row, name in ipairs(names) do
    if not gauges[name] then
      gauges[name] = Geyser.Gauge:new({ name = "runo.gauge." .. name }, box)
      gauges[name]:setColor(unpack(COLOURS[name] or OTHER))
    end
    local gauge, height = gauges[name], math.floor(100 / #names)
    local value, most = tonumber(vitals[name]), tonumber(vitals["max" .. name])
    gauge:move(0, (row - 1) * height .. "%")
    gauge:resize("100%", height .. "%")
    gauge:setValue(math.max(0, math.min(value, most)), math.max(most, 1), runo.escape(name .. " " .. value .. "/" .. most))
    gauge:show()
  end
end)
