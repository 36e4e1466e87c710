% Crank-Nicolson for u_t = D u_xx + source.
% Put your own scheme in solve, and say in supports and claims what it can do.
function solver()
  hello = struct('name', 'solver', 'equation', 'pde', 'dimensions', 1);
  hello.supports = {'source', 'box', 'time-dependent-boundary', 'nonuniform-steps'};
  hello.claims.order = struct('time', 2, 'space', 2);
  hello.claims.stability = 'unconditional';
  hello.claims.exact = {'reflection'};
  schemecheck_serve(@solve, hello);
end

function u = solve(task)
  [x, u] = deal(task.grid{1}, task.state);
  [low, high] = task.boundary{1}{:};
  m = numel(x);
  inner = (2:m - 1)';
  % Its rows for the two ends are empty.
  A = sparse([inner; inner; inner], [inner - 1; inner; inner + 1], kron([1; -2; 1], inner .^ 0), m, m);
  A = A * task.diffusion{1}(x(1)) / (x(2) - x(1))^2;
  [t, dt] = deal(task.times(2:end)', diff(task.times)');
  ends = [low.value(x(1), t); high.value(x(m), t)];
  I = speye(m);
  for n = 1:numel(t)
    right = u + dt(n) / 2 * (A * u);
    if ~isempty(task.source), right = right + dt(n) * task.source(x, t(n) - dt(n) / 2); end
    right([1 m]) = ends(:, n);
    u = (I - dt(n) / 2 * A) \ right;
  end
end
