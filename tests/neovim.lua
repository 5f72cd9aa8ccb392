-- Neovim, set up with the lines of docs/editors.md, shows a finding and applies its fix. From the top of the repository,
-- with labelconv on the PATH: nvim --headless --clean -n -c 'luafile tests/neovim.lua'

local function read(path)
  local file = assert(io.open(path, "rb"))
  local bytes = file:read("*a")
  file:close()
  return bytes
end

local function expect(what, found, wanted)
  assert(vim.deep_equal(found, wanted), ("%s: %s, not %s"):format(what, vim.inspect(found), vim.inspect(wanted)))
end

local function wait(what, condition)
  assert(vim.wait(60000, condition, 10), "gave up waiting for " .. what .. ": " .. vim.inspect(vim.diagnostic.get(0)))
end

local function finding(code)
  return vim.tbl_filter(function(found) return found.code == code end, vim.diagnostic.get(0))[1]
end

-- `place` is a line and a byte column of the buffer, from 0.
local CASES = {
  {
    name = "line feeds.zpl", code = "unclosed-field", place = { 2, 0 },
    before = "^XA^PW800^LL480^CI28\n^FO40,40^A0N,40,40^FDKäse^FS\n^FO40,140^A0N,40,40^FDPrüfung\n^FO0,300^GB800,4,4^FS\n^XZ\n",
    after = "^XA^PW800^LL480^CI28\n^FO40,40^A0N,40,40^FDKäse^FS\n^FO40,140^A0N,40,40^FDPrüfung^FS\n^FO0,300^GB800,4,4^FS\n^XZ\n",
  },
  {
    name = "returns.cdl", code = "letter-in-number", place = { 3, 7 },
    before = "\2L\rD11\r131100001500050Caf\130\r1311000O1000050LOT 7\rE\r",
    after = "\2L\rD11\r131100001500050Caf\130\r131100001000050LOT 7\rE\r",
  },
  {
    name = "mixed.prn", code = "letter-in-number", place = { 0, 14 },
    before = "\2L\rD11\r1311000O1000050LOT 7\rE\r\n",
    after = "\2L\rD11\r131100001000050LOT 7\rE\r\n",
  },
}

local function check(case, folder)
  local path = folder .. "/" .. case.name
  local file = assert(io.open(path, "wb"))
  file:write(case.before)
  file:close()
  vim.cmd("silent edit " .. vim.fn.fnameescape(path))
  wait(case.code, function() return finding(case.code) ~= nil end)
  local found = finding(case.code)
  expect("the place", { found.lnum, found.col }, case.place)
  expect("a finding on the encoding", finding("wrong-encoding"), nil)
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.lsp.buf.code_action()
  wait("the fix", function() return finding(case.code) == nil end)
  vim.cmd("silent write")
  expect("the file", read(path), case.after)
end

local passed, failure = pcall(function()
  assert(loadstring(read("docs/editors.md"):match("```lua\n(.-)```")))()
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  for _, case in ipairs(CASES) do
    check(case, folder)
    io.stdout:write("ok: ", case.name, "\n")
  end
end)
if not passed then io.stderr:write(failure, "\n") end
vim.cmd(passed and "qall!" or "cquit")
