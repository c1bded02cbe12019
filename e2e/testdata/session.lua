-- Raises the power in the open example, and takes the first quick fix.

local last = ""

local function show(step)
  local now
  local changed = vim.wait(30000, function()
    now = table.concat(vim.tbl_map(function(d)
      local code = d.code or d.user_data.lsp.code
      return ("%s %d:%d-%d"):format(code, d.lnum + 1, d.col + 1, d.end_col + 1)
    end, vim.diagnostic.get(0)), ", ")
    return now ~= last
  end)
  assert(changed, step .. ": the diagnostics did not change")
  last = now
  io.stdout:write(step, ": ", now, "\n")
end

local ok, failure = pcall(function()
  show("opened")
  vim.cmd("20s/9.6/10.6/")
  show("raised")

  vim.ui.select = function(items, options, choose)
    io.stdout:write("chose: ", options.format_item(items[1]), "\n")
    choose(items[1])
  end
  vim.api.nvim_win_set_cursor(0, { 20, 18 })
  vim.lsp.buf.code_action()
  show("fixed")
  io.stdout:write("line: ", vim.fn.getline(20), "\n")
end)

io.stdout:write(failure or "")
vim.cmd(ok and "quitall!" or "cquit")
