-- The panel at the right of the window, and what the other scripts share.

-- Mudlet runs a script again when it is saved or upgraded.
if runo then runo.remove() end
runo = { handlers = {} }

local WIDTH = 360

runo.panel = Geyser.Container:new({ name = "runo.panel", x = -WIDTH, y = 0, width = WIDTH, height = "100%" })
runo.panel:show()
setBorderRight(WIDTH)

function runo.remove()
  for _, id in ipairs(runo.handlers) do killAnonymousEventHandler(id) end
  runo.panel:hide()
  setBorderRight(0)
  runo = nil
end

local function listen(event, handler)
  table.insert(runo.handlers, registerAnonymousEventHandler(event, handler))
end

-- Calls `handler` with each GMCP message of this name. The package is installed after the login,
-- so it is also called now with the last one that came.
function runo.on(name, handler)
  local function call()
    local value = gmcp
    for key in name:gmatch("[^.]+") do value = type(value) == "table" and value[key] or nil end
    if type(value) == "table" then handler(value) end
  end
  listen("gmcp." .. name, call)
  call()
end

-- Labels show HTML.
function runo.escape(text)
  return (tostring(text):gsub("[&<>]", { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;" }))
end

listen("sysUninstallPackage", function(_, package)
  if package == "runo" then runo.remove() end
end)
