-- Raises the power in the open sketch, with no device file open, and skips the setting from there.

local session = require("session")

session.run(function()
  vim.cmd("5s/7dBm/19_5dBm/")
  session.show("raised")

  vim.api.nvim_win_set_cursor(0, { 5, 10 })
  for _, answer in pairs(vim.lsp.buf_request_sync(0, "textDocument/hover", vim.lsp.util.make_position_params(0, "utf-16"), 30000)) do
    session.say("hover", answer.result.contents.value)
  end

  session.act(5, 20, "Skip")
  local function device()
    return table.concat(vim.fn.getbufline(vim.fn.bufnr("sensor.hcl"), 1, "$"), "\n")
  end
  assert(vim.wait(30000, function() return device():find("skip {") ~= nil end), "the device has no skip")
  session.say("device", device())
end)
