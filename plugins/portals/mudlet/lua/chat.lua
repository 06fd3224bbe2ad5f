-- A tab for all talk, and one for each channel on which something has been said.

local ALL = "*"

local bar = Geyser.HBox:new({ name = "runo.tabs", x = 0, y = "60%", width = "100%", height = "4%" }, runo.panel)
local tabs, captions, current = {}, { [ALL] = "All" }, ALL

local function draw()
  for channel, tab in pairs(tabs) do
    local caption = runo.escape(captions[channel] or channel) .. (tab.unread and " *" or "")
    tab.label:echo("<center>" .. (channel == current and "<b>" .. caption .. "</b>" or caption))
    if channel == current then tab.console:show() else tab.console:hide() end
  end
end

local function tabFor(channel)
  if tabs[channel] then return tabs[channel] end
  local tab = {
    label = Geyser.Label:new({ name = "runo.tab." .. channel }, bar),
    console = Geyser.MiniConsole:new({
      name = "runo.chat." .. channel, x = 0, y = "64%", width = "100%", height = "36%",
      color = "black", fontSize = 10, autoWrap = true, scrollBar = true,
    }, runo.panel),
  }
  tab.label:setClickCallback(function()
    current, tab.unread = channel, false
    draw()
  end)
  tabs[channel] = tab
  return tab
end

tabFor(ALL)
draw()

runo.on("Comm.Channel.List", function(channels)
  for _, channel in ipairs(channels) do captions[channel.name] = channel.caption end
  draw()
end)

runo.on("Comm.Channel.Text", function(message)
  local tab = tabFor(message.channel)
  -- Plain echo reads no colour codes or links in what a player said.
  tab.console:echo(message.text .. "\n")
  tabs[ALL].console:echo(message.text .. "\n")
  tab.unread = current ~= ALL and current ~= message.channel
  draw()
end)
