% Returns what the client read from a request, in the order that clients.test.ts expects.
function probe()
  schemecheck_serve(@solve, struct('equation', 'pde', 'dimensions', 3));
end

function result = solve(task)
  fprintf('unfinished line');
  if isequal(task.tolerance, 1), error('a "bad" tolerance'); end
  if isequal(task.tolerance, 2), error('schemecheck:stepTooLarge', 'too long'); end
  if isfield(task, 'parts')
    result.state = task.parts{2}(0.5, task.state);
    result.levels = {task.rhs(0.5, task.state), [NaN, -Inf]};
    return
  end
  point = {0.3, 0.6, 0.9, 0.5};
  [low, high] = task.boundary{2}{:};
  kind = find(strcmp(task.boundary{3}{2}.kind, {'dirichlet', 'neumann', 'robin', 'periodic'})) - 1;
  result = [task.source(point{:}), task.reaction(point{:}, 2), task.diffusion{3}(point{1:3}), ...
            task.velocity{2}(point{1:3}), low.value(point{:}), low.coefficient, ...
            high.laplacian(point{:}), kind, task.caputo, task.hyperdiffusion, task.memory.weight, ...
            task.memory.exponent, task.tolerance, task.grid{3}(2), task.grids{2}{2}(2), ...
            task.times(2), numel(task.grid), task.state(2, 3, 1)];
end
