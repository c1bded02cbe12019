vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  group = vim.api.nvim_create_augroup("rflint", {}),
  -- Add your firmware files, to see drift as you type in them.
  pattern = { "*.hcl", "prj.conf", "sdkconfig*" },
  callback = function(event)
    local config = { name = "rflint", cmd = { "rflint", "lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      vim.lsp.start(config, { bufnr = event.buf })
    else -- Neovim 0.7
      vim.g.rflint_client = vim.g.rflint_client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, vim.g.rflint_client)
    end
  end,
})
