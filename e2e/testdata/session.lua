-- What the scripts beside it share. Each prints what Neovim shows, for a test to compare.

local session = {}
local last = ""

function session.say(step, text)
  io.stdout:write(step, ": ", text, "\n")
end

-- Waits for the buffer's diagnostics to change, and prints them.
function session.show(step)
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
  session.say(step, now)
end

-- Takes the first code action at a place whose title starts with some text.
function session.act(line, column, start)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if vim.startswith(options.format_item(item), start) then
        session.say("chose", options.format_item(item))
        return choose(item)
      end
    end
  end
  vim.api.nvim_win_set_cursor(0, { line, column })
  vim.lsp.buf.code_action()
end

function session.run(steps)
  local ok, failure = pcall(steps)
  io.stdout:write(failure or "")
  vim.cmd(ok and "quitall!" or "cquit")
end

return session
