local client

-- A project is rflint's if a .hcl file stands in the file's folder or above it.
local function in_project(dir)
  local parent = vim.fn.fnamemodify(dir, ":h")
  return vim.fn.globpath(vim.fn.escape(dir, ",[]*?{}"), "*.hcl") ~= "" or (parent ~= dir and in_project(parent))
end

vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  group = vim.api.nvim_create_augroup("rflint", {}),
  -- Power can be set in a file of any name. The server is silent on files that no device uses.
  callback = function(event)
    local path = vim.api.nvim_buf_get_name(event.buf)
    local ordinary = vim.bo[event.buf].buftype == "" and vim.fn.getfsize(path) <= 4 * 1024 * 1024
    if not ordinary or not (client or path:match("%.hcl$") or in_project(vim.fn.fnamemodify(path, ":h"))) then
      return
    end
    local config = { name = "rflint", cmd = { "rflint", "lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      client = vim.lsp.start(config, { bufnr = event.buf })
    else -- Neovim 0.7
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
