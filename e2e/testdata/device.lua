-- Raises the power in the open example, and takes the first quick fix.

local session = require("session")

session.run(function()
  session.show("opened")
  vim.cmd("20s/9.6/10.6/")
  session.show("raised")
  session.act(20, 18, "")
  session.show("fixed")
  session.say("line", vim.fn.getline(20))
end)
