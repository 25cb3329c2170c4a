-- Edits the open Modelfile through Neovim's own client, and prints what the server gave it.
local function say(label, value)
  io.stdout:write(label, ': ', value, '\n')
end

local function await_diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), 'no diagnostics')
end

local function ask(method, line, character)
  local params = { textDocument = vim.lsp.util.make_text_document_params(0) }
  params.position = { line = line, character = character }
  return vim.lsp.get_clients()[1]:request_sync(method, params, 60000, vim.api.nvim_get_current_buf()).result
end

local function session()
  await_diagnostics(1)
  local found = vim.diagnostic.get(0)[1]
  say(found.code, vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})[1])

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.lsp.buf.code_action({ apply = true })
  await_diagnostics(0)

  vim.lsp.buf.format({ timeout_ms = 60000 })
  vim.cmd('silent write')

  say('hover', vim.split(ask('textDocument/hover', 1, 12).contents.value, '\n')[1])
  local tokens
  assert(vim.wait(60000, function()
    tokens = vim.lsp.semantic_tokens.get_at_pos(0, 1, 12)
    return tokens ~= nil and #tokens > 0
  end), 'no tokens')
  say('token', tokens[1].type)

  local typed = 'TEMPLATE "{{ range .Messages }}{{ .'
  vim.api.nvim_buf_set_lines(0, 2, 3, true, { typed })
  say('completion', ask('textDocument/completion', 2, #typed)[1].label)
end

local ok, problem = pcall(session)
if not ok then
  say('failed', problem)
end
vim.cmd(ok and 'quitall!' or 'cquit')
