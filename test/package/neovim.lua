-- neovim.mjs runs this on g.xrs, after the set-up of docs/other-editors.md. It writes what it saw to seen.json.
local seen = {}

local function codes()
  return vim.tbl_map(function(found) return found.code end, vim.diagnostic.get(0))
end

local function ask(method, line, character, more)
  local position = { line = line, character = character }
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = position }
  local replies = vim.lsp.buf_request_sync(0, method, vim.tbl_extend('force', params, more or {}), 20000)
  return select(2, next(replies)).result
end

local function hoverByKey(line)
  vim.api.nvim_win_set_cursor(0, { line, 0 })
  vim.cmd('normal K')
  vim.wait(20000, function() return #vim.api.nvim_list_wins() > 1 end)
  local window = vim.api.nvim_list_wins()[2]
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
  vim.api.nvim_win_close(window, true)
  return table.concat(lines, '\n')
end

local isDone, failure = pcall(function()
  vim.wait(20000, function() return #codes() > 0 end)
  seen.before = codes()
  local start = { line = 0, character = 2 }
  local place = { range = { start = start, ['end'] = start }, context = { diagnostics = {} } }
  seen.fixes = vim.tbl_map(function(fix) return fix.title end, ask('textDocument/codeAction', 0, 2, place))
  vim.cmd('1normal A x1')
  vim.wait(20000, function() return #codes() == 0 end)
  seen.after = codes()
  seen.ruleHover = hoverByKey(2)
  seen.testHover = hoverByKey(4)
  seen.definitions = #ask('textDocument/definition', 0, 5)
end)
if not isDone then seen.failure = failure end
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
