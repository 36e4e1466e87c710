% Viscous Burgers as declared equations: central fluxes on a periodic grid, and Heun's method.
%   schemecheck validate -- octave-cli --quiet --no-history --path ../../clients --eval burgers
function burgers()
  model = struct('domain', [0 1], 'periodic', 'x', 'duration', 0.2);
  model.fields.u.range = [0.5 1.5];
  model.parameters.nu.range = [0.02 0.05];
  model.equations.u = 'u_t + diff(u^2/2, x) = nu*u_xx';
  model.step = 'min(0.4*dx/abs(u), 0.4*dx^2/nu)';
  hello = struct('name', 'burgers', 'equation', 'declared', 'model', model);
  hello.claims.order = struct('time', 2, 'space', 2);
  hello.claims.conserves = {'u'};
  schemecheck_serve(@solve, hello);
end

function fields = solve(task)
  n = task.cells;
  x = ((1:n)' - 0.5) / n;
  [right, left, nu] = deal([2:n, 1], [n, 1:n - 1], task.parameters.nu);
  rate = @(u) n * (u(left) .^ 2 - u(right) .^ 2) / 4 + nu * n^2 * (u(right) - 2 * u + u(left));
  u = task.initial.u(x);
  source = task.source.u(x, task.times');
  dt = diff(task.times);
  for k = 1:numel(dt)
    first = rate(u) + source(:, k);
    u = u + dt(k) / 2 * (first + rate(u + dt(k) * first) + source(:, k + 1));
  end
  fields.u = struct('points', x, 'values', u, 'weights', ones(n, 1) / n);
end
