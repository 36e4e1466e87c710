function schemecheck_serve(solve, hello)
% The solver protocol of schemecheck for MATLAB and Octave 7. Copy this file beside your solver.
%
%   hello = struct('name', 'euler', 'equation', 'ode');
%   hello.claims.order.time = 1;
%   schemecheck_serve(@solve, hello)
%
% It answers requests until the input ends. HELLO is a struct with the fields of the hello, in which
% a list is a cell array, a vector or the rows of a matrix.
%
% SOLVE(TASK) returns the state at the last time, or a struct with "state" and the "levels" or
% "outputs" that are asked for, as cell arrays. For declared equations it returns a struct with an
% entry for each field: "values", and "points" with a column for each axis; also "weights" and
% "widths". To decline a step as too large, call error('schemecheck:stepTooLarge', 'why').
%
% TASK has the fields of the request and of its problem, and [] for those that are absent. Lists of
% numbers are columns, and other lists are cell arrays. A PDE's state is indexed (i, j, k) by x, y, z.
% Expressions are functions of arrays: of the coordinates, then t, then u, as task.source(x, y, t),
% task.diffusion{1}(x, y) and task.boundary{axis}{side}.value(x, y, t). An ODE has task.rhs(t, w),
% which is the sum of task.parts{j}(t, w).
%
% MIT licence.
  hello.type = 'hello';
  hello.protocol = 1;
  if ~isfield(hello, 'files'), hello.files = true; end
  in = 0;
  if ~exist('OCTAVE_VERSION', 'builtin'), in = fopen('/dev/stdin', 'r'); end
  while true
    line = next_line(in);
    if isempty(line), return; end
    if all(isspace(line)), continue; end
    request = decoded(line);
    if strcmp(request.type, 'hello')
      reply = hello;
    elseif isfield(request, 'file')
      reply = through_files(solve, request, hello);
    else
      reply = answer(solve, request, hello);
    end
    % The first newline ends any line that the solver has left unfinished.
    fprintf(1, '\n%s\n', encoded(reply, ''));
    if in == 0, fflush(1); end
  end
end

function line = next_line(in)
% fgetl would look past the newline, and so wait for the request after this one.
  [line, count] = fscanf(in, '%[^\n]', 1);
  if count == 0, line = ''; end
  line = [line, fread(in, 1, '*char')];
end

function reply = through_files(solve, pointer, hello)
% A long request comes in a file, and its reply goes into another.
  out = -1;
  if exist(pointer.file, 'file'), out = fopen(pointer.reply, 'w'); end
  if out < 0
    reply = struct('type', 'error', 'reason', 'no-file', 'message', 'no such file');
    return
  end
  fprintf(out, '%s\n', encoded(answer(solve, decoded(fileread(pointer.file)), hello), ''));
  fclose(out);
  reply = struct('type', 'result', 'file', true);
end

function reply = answer(solve, request, hello)
  try
    result = solve(task_of(request, hello));
    if isfield(request, 'cells')
      if isfield(result, 'fields') && ~isfield(result.fields, 'values'), result = result.fields; end
      axes = numel(request.cells);
      reply.fields = structfun(@(field) field_of(field, axes), result, 'UniformOutput', false);
    else
      if ~isstruct(result), result = struct('state', result); end
      reply = result;
      reply.state = result.state(:);
      for name = intersect(fieldnames(result), {'levels'; 'outputs'})'
        reply.(name{1}) = cellfun(@listed, result.(name{1}), 'UniformOutput', false);
      end
    end
    reply.type = 'result';
  catch failure
    reply = struct('type', 'error', 'message', failure.message);
    if strcmp(failure.identifier, 'schemecheck:stepTooLarge')
      reply.reason = 'step-too-large';
    else
      for frame = failure.stack(:)', fprintf(2, 'in %s at line %d\n', frame.name, frame.line); end
    end
  end
end

function list = listed(values)
% Numbers that are written as one list, even if there is just one.
  list = values(:);
  if isscalar(list), list = {list}; end
end

function out = field_of(field, axes)
  if ~isstruct(field), field = struct('values', field); end
  for name = fieldnames(field)'
    value = field.(name{1});
    if ~any(strcmp(name{1}, {'points', 'widths'}))
      out.(name{1}) = listed(value);
    elseif axes > 0
      if ~iscell(value), value = num2cell(reshape(value, [], axes), 1); end
      out.(name{1}) = cellfun(@listed, value, 'UniformOutput', false);
    end
  end
end

function task = task_of(request, hello)
  task = rmfield(request, {'type', 'problem'});
  problem = request.problem;
  if isfield(problem, 'parts')
    names = [{'t'}, arrayfun(@(i) sprintf('w%d', i), 0:numel(task.state) - 1, 'UniformOutput', false)];
    task.parts = cellfun(@(part) system_of({part}, names), problem.parts, 'UniformOutput', false);
    task.rhs = system_of(problem.parts, names);
  else
    if isfield(task, 'cells'), count = numel(task.cells); else, count = numel(task.grid); end
    coordinates = {'x', 'y', 'z'};
    problem = compiled(problem, '', [coordinates(1:count), {'t', 'u'}], isfield(task, 'cells'));
    for name = fieldnames(problem)', task.(name{1}) = problem.(name{1}); end
  end
  if isfield(task, 'grid')
    points = [0 1];
    if isfield(hello, 'points'), points = hello.points; end
    if iscell(points), points = [points{:}]; end
    shared = any(points == 0) && any(points == 1);
    shape = (cellfun(@numel, task.grid(:)') - 1) * (numel(unique(points)) - shared) + shared;
    if prod(shape) == numel(task.state), task.state = reshape(task.state, [shape, 1]); end
  end
  for name = strsplit(['source velocity reaction caputo memory hyperdiffusion grids levels ', ...
                       'tolerance times boundary rate options variant earlier embedded outputs'])
    if ~isfield(task, name{1}), task.(name{1}) = []; end
  end
end

function value = compiled(value, key, variables, is_declared)
% The problem with functions for expressions. Of a PDE's strings, two kinds are none.
  if isstruct(value)
    for name = fieldnames(value)'
      value.(name{1}) = compiled(value.(name{1}), name{1}, variables, is_declared);
    end
  elseif iscell(value)
    value = cellfun(@(item) compiled(item, key, variables, is_declared), value, 'UniformOutput', false);
  elseif ischar(value) && (is_declared || ~any(strcmp(key, {'kind', 'kernel'})))
    % A constant, too, must take the shape of the arguments.
    shape = sprintf('+zeros(size(%s))', variables{1:end - 1});
    f = str2func(['@(', strjoin(variables, ','), ')', code_of(value, variables), shape]);
    absent = [num2cell(zeros(1, numel(variables) - 1)), {NaN}];
    value = @(varargin) f(varargin{:}, absent{numel(varargin) + 1:end});
  end
end

function rhs = system_of(parts, names)
  rows = parts{1};
  for j = 2:numel(parts), rows = strcat(rows, '+', parts{j}); end
  code = strjoin(cellfun(@(row) code_of(row, names), rows(:)', 'UniformOutput', false), ';');
  rhs = str2func(['@(t,w)[', regexprep(code, 'w(\d+)', 'w($1+1)'), ']']);
end

function code = code_of(text, variables)
% An expression as MATLAB code, once it is seen to hold nothing but arithmetic.
  rest = regexprep(text, '(?<![\w.])\d+\.?\d*(e[-+]?\d+)?|[-+*/(),]', ' ');
  known = [variables, {'pi', 'pow', 'sin', 'cos', 'tanh', 'exp', 'log', 'sqrt', 'abs'}];
  if ~all(ismember(regexp(rest, '\S+', 'match'), known))
    error('not an expression of the protocol: %s', text(1:min(end, 80)));
  end
  code = strrep(strrep(strrep(text, '*', '.*'), '/', './'), 'pow', 'power');
end

function value = decoded(text)
% jsondecode may miss a number's last digit, and makes matrices of lists that happen to be equally
% long. So lists of numbers pass through it as strings, and every list of lists starts with one.
  text = regexprep(text, '(?<!\\)\[\s*(-?\d[-+.,\deE\s]*)\]', '"#$1"');
  value = restored(jsondecode(regexprep(text, '\[(?=\s*[\[{])', '["#",')));
end

function value = restored(value)
  if isstruct(value)
    for name = fieldnames(value)', value.(name{1}) = restored(value.(name{1})); end
  elseif iscell(value)
    if ~isempty(value) && isequal(value{1}, '#'), value(1) = []; end
    value = cellfun(@restored, value(:)', 'UniformOutput', false);
  elseif ischar(value) && ~isempty(regexp(value(1:min(end, 3)), '^#-?\d', 'once'))
    value = sscanf(strrep(value(2:end), ',', ' '), '%f');
  end
end

function text = encoded(value, key)
% jsonencode may write only 15 digits, and cannot tell a list of one from its entry.
  is_list = any(strcmp(key, {'state', 'dimensions', 'points', 'supports', 'requires', 'implicit', ...
                             'exact', 'periodic', 'varies', 'conserves'}));
  if strcmp(key, 'domain') && isnumeric(value), value = num2cell(value, 2); end
  if isstruct(value) && (~isscalar(value) || any(strcmp(key, {'equilibria', 'variants'})))
    value = num2cell(value);
  end
  if iscell(value)
    items = cellfun(@(item) encoded(item, ''), value(:)', 'UniformOutput', false);
    text = ['[', strjoin(items, ','), ']'];
  elseif isstruct(value)
    entry = @(name) ['"', name, '":', encoded(value.(name), name)];
    text = ['{', strjoin(cellfun(entry, fieldnames(value)', 'UniformOutput', false), ','), '}'];
  elseif isstring(value)
    if isscalar(value), text = encoded(char(value), key); else, text = encoded(cellstr(value), key); end
  elseif isnumeric(value)
    if ~isreal(value), error('the result is complex'); end
    text = regexprep(sprintf('%.17g,', full(double(value))), ',$', '');
    if is_list || ~isscalar(value), text = ['[', text, ']']; end
  else
    text = jsonencode(value);
    if is_list && ischar(value), text = ['[', text, ']']; end
  end
end
