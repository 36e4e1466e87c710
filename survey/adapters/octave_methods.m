% Octave. The orders are from the help texts; that of ode23s says that its interpolation has the
% order of its steps.
1;

function J = jacobian_of(f, t, w)
  % The problems are analytic, so a step along the imaginary axis gives it to round-off.
  J = zeros(numel(w));
  for j = 1:numel(w), J(:, j) = imag(f(t, w + 1e-100i * (j == 1:numel(w))')) * 1e100; end
end

function result = solve(task)
  persistent defaults = odeset();
  options = defaults;
  if strcmp(task.variant, 'ode23s'), options.Jacobian = @(t, w) jacobian_of(task.rhs, t, w); end
  % So loose a tolerance accepts every step, and the longest is then always taken.
  [options.InitialStep, options.MaxStep] = deal(task.times(2) - task.times(1));
  options.AbsTol = 1e100;
  [~, states] = feval(task.variant, task.rhs, [task.times(1); task.outputs(:); task.times(end)], task.state, options);
  result.state = states(end, :);
  if ~isempty(task.outputs), result.outputs = num2cell(states(2:end - 1, :), 2); end
end

function each = variant(name, varargin)
  each = struct('name', name, 'claims', struct('order', struct(varargin{:})));
end

hello = struct('name', ['Octave ', OCTAVE_VERSION], 'equation', 'ode');
hello.supports = {'source', 'nonlinear', 'system'};
hello.variants = {variant('ode23', 'time', 3, 'dense', 1), variant('ode45', 'time', 4, 'dense', 1), ...
                  variant('ode23s', 'time', 2, 'dense', 2)};
schemecheck_serve(@solve, hello)
